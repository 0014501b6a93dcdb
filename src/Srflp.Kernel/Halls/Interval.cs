namespace Srflp.Halls;

/// <summary>The positions from one to another, both included.</summary>
internal readonly record struct Interval(long Low, long High)
{
    public bool IsEmpty => Low > High;

    public bool IsPoint => Low == High;

    public static Interval Point(long position) => new(position, position);

    public bool Contains(long position) => Low <= position && position <= High;

    public Interval Within(Interval other) => new(Math.Max(Low, other.Low), Math.Min(High, other.High));
}
