using System.Runtime.CompilerServices;

namespace Srflp;

/// <summary>
/// Collects lengths and flows one at a time, and scales them to whole numbers. Flows that are added stay in a list
/// until they are so many that a matrix holds them better. Builds once.
/// </summary>
internal sealed class InstanceBuilder
{
    private readonly double[] lengths;

    // With one flow more than this, a list cannot be sparse unless it has repeats.
    private readonly long mostListed;

    // One of the two has all the flows.
    private FlowList listed = new();
    private MatrixCells? matrix;

    /// <summary>Every length starts as 1 and every flow as 0.</summary>
    public InstanceBuilder(int count)
    {
        if (count < 1)
            throw new SrflpException("an instance needs at least one facility");
        if (count > Instance.MaxCount)
            throw new SrflpException(SizeLimits.TooManyFacilities($"{count}"), Failure.LimitExceeded);
        lengths = new double[count];
        Array.Fill(lengths, 1);
        mostListed = count <= FlowMatrix.MaxCount ? 2 * Graph.MaxPairs(count) : long.MaxValue;
    }

    public int Count => lengths.Length;

    private MatrixCells Matrix => matrix ?? MoveToMatrix();

    /// <summary>Refuses a list whose length is known before its flows are added.</summary>
    public static void RequireRoom(int facilities, long flows)
    {
        if (SizeLimits.AreTooManyFlows(flows, facilities))
            throw new SrflpException(SizeLimits.TooManyFlows, Failure.LimitExceeded);
    }

    /// <summary>Refuses a full matrix of so many rows, if it is past the limit.</summary>
    public static void RequireRoomForMatrix(int facilities)
    {
        if (facilities > FlowMatrix.MaxCount)
            throw new SrflpException(SizeLimits.TooManyForMatrix($"{facilities}"), Failure.LimitExceeded);
    }

    public void SetLength(int facility, double length)
    {
        if (!(length > 0))
            throw new SrflpException($"a length must be positive, and the one at index {facility} is {length}");
        lengths[facility] = Digits.Checked(length);
    }

    /// <summary>Sets one cell of a full matrix. The diagonal is ignored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetFlow(int from, int to, long flow)
    {
        CheckRange(from, to);
        if (from != to)
            Matrix.Set(from, to, flow);
    }

    /// <inheritdoc cref="SetFlow(int, int, long)"/>
    public void SetFlow(int from, int to, double flow)
    {
        CheckRange(from, to);
        if (from != to || double.IsNaN(flow))
            Matrix.Set(from, to, Digits.Checked(flow));
    }

    /// <summary>Adds to one cell, in decimal, so that 0.1 and 0.2 make 0.3. The diagonal is ignored.</summary>
    public void AddFlow(int from, int to, double flow)
    {
        CheckRange(from, to);
        if (flow == 0 || (from == to && !double.IsNaN(flow)))
            return;
        Digits.Checked(flow);
        if (matrix is not null || listed.Count == mostListed)
        {
            Matrix.Add(from, to, flow);
            return;
        }
        RequireRoom(Count, listed.Count + 1);
        listed.Add(from, to, flow);
    }

    public Instance Build(InstanceOptions? options = null)
    {
        options ??= new();
        var names = CheckedNames(options.Names);
        Check(options);
        FlowCells cells = matrix is null ? new ListedCells(Count, listed) : matrix;
        listed = new();

        List<string> notes = [];
        var reading = MatrixReading.Decide(cells, options.Reading, names, notes, out bool symmetric);
        bool fold = reading == FlowReading.Directed || !symmetric;
        double totalFlow = cells.TotalAbsoluteFlow(bothTriangles: fold);
        var scale = Scale.Choose(lengths, Digits.Checked(options.Clearance), cells.Places, totalFlow, notes);
        if (cells.HasUnderflow)
            notes.Add($"flows below 1e-{Digits.MaxPlaces} are rounded to 0");
        long lost = cells.ToUnits(scale.FlowPlaces);
        if (lost > 0)
            notes.Add($"that rounding makes {lost} of the flow matrix's cells 0");

        var directed = reading == FlowReading.Directed ? cells.CopyDirections() : null;
        if (fold)
            cells.Fold();
        long clearance = Digits.Of(options.Clearance).InUnits(scale.LengthPlaces);
        long[] widths = Array.ConvertAll(lengths, length => Digits.Of(length).InUnits(scale.LengthPlaces) + clearance);
        return new Instance(cells.ToProblem(widths), directed, scale, clearance, names, notes);
    }

    private static void Check(InstanceOptions options)
    {
        if (!(options.Clearance >= 0))
            throw new SrflpException($"the clearance must be 0 or more, and is {options.Clearance}");
        if (!Enum.IsDefined(options.Reading))
            throw new SrflpException($"{options.Reading} is not a way to read flows");
    }

    private MatrixCells MoveToMatrix()
    {
        RequireRoomForMatrix(Count);
        matrix = new MatrixCells(Count);
        foreach (var flow in listed)
            matrix.Add(flow.From, flow.To, flow.Amount);
        listed = new();
        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckRange(int from, int to)
    {
        if ((uint)from >= Count || (uint)to >= Count)
            Refuse(from, to, Count);

        static void Refuse(int from, int to, int count) =>
            throw new SrflpException(
                $"the flow from {from} to {to} is out of range: facilities run from 0 to {count - 1}"
            );
    }

    /// <summary>The names in a list that the caller cannot change.</summary>
    private IReadOnlyList<string> CheckedNames(IReadOnlyList<string>? names)
    {
        names ??= new NumberNames(Count);
        if (names is NumberNames && names.Count == Count)
            return names;
        string[] copy = [.. names];
        int given = copy.Count(name => name is not null);
        if (copy.Length != Count || given != Count)
            throw new SrflpException($"{Count} facilities need {Count} names, and {given} were given");
        return copy.AsReadOnly();
    }
}
