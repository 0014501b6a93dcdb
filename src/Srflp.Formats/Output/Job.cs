using Srflp.Formats.Input;
using Srflp.Formats.Input.Layouts;
using Srflp.Formats.Input.Rules;

namespace Srflp.Formats.Output;

/// <summary>A problem as the user gave it, and the value that is known for it.</summary>
internal sealed record Job(string Path, InstanceFile Source, IReadOnlyList<Constraint> Constraints, KnownValue? Known)
{
    public Instance Instance => Source.Instance;

    /// <summary>The input as a reader knows it. The path is empty for an instance that a program made.</summary>
    public string Name =>
        Path switch
        {
            "-" => "standard input",
            "" => "the given flows",
            _ => Path,
        };

    /// <summary>Whether a layout may have gaps.</summary>
    public bool HasHallRules => Constraints.Any(rule => rule.IsInMetres);

    /// <summary>A position or a distance, with the unit of the lengths if they have one.</summary>
    public string WithUnit(decimal length) => $"{Figures.Exact(length)} {Source.LengthUnit}".TrimEnd();

    public Job WithRules(RuleFile rules)
    {
        var source = Source.Assuming(rules.AssumedUnit);
        var ruled = this with { Source = source, Constraints = [.. Constraints, .. rules.Constraints] };
        return ruled.WithWarnings(rules.Warnings);
    }

    public Job WithWarnings(IEnumerable<string> more)
    {
        var source = Source with { Warnings = [.. Source.Warnings, .. more] };
        return this with { Source = source };
    }

    /// <summary>With a layout that the user gave, so that the output shows how it was understood.</summary>
    public Job WithLayout(GivenLayout? layout)
    {
        if (layout is null)
            return this;
        var source = Source.Assuming(layout.AssumedUnit) with { Layouts = [.. Source.Layouts, layout] };
        return (this with { Source = source }).WithWarnings(layout.Warnings);
    }

    /// <summary>For a layout that is evaluated with no start, if a rule refers to one.</summary>
    public string[] WarningsOfNoStart() =>
        Constraints.Any(rule => rule.NeedsStart)
            ? ["with no --start this is taken to be today's layout, so 'stays' and 'move' hold"]
            : [];

    /// <summary>The flows that are not zero; the two directions of a pair are two.</summary>
    public long CountFlows() => Instance.Directed?.CountFlows() ?? Instance.Problem.PairCount;
}
