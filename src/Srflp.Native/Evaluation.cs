using Srflp.Native.Structs;

namespace Srflp.Native;

/// <summary>What the three functions that evaluate a layout do alike.</summary>
internal static unsafe class Evaluation
{
    public static void Begin(CResult* result)
    {
        if (result is null)
            throw new SrflpException("result is NULL");
        Caller.WriteResult(result, CResult.Empty);
    }

    /// <summary>The warnings that came with a call. The plant's own were told when it was read.</summary>
    public static string[] NotesOf(Report report, Plant plant) => [.. report.Warnings.Except(plant.Warnings)];

    /// <summary>Hands over the result and the report. Then it gives the call's notes, or throws its faults.</summary>
    public static IReadOnlyList<string> Finish(Plant plant, Report report, CResult* result, nint* handle)
    {
        var figures = CResult.Of(report);
        string? faults = figures.HasPositions == 1 ? FaultsOfPositions(report) : FaultsOfOrder(report);
        Caller.WriteResult(result, figures);
        if (handle is not null)
            *handle = Handles.Add(report);
        string[] notes = NotesOf(report, plant);
        if (faults is not null)
            throw new FaultyLayoutException(faults, notes);
        return notes;
    }

    private static string? FaultsOfPositions(Report report)
    {
        var faults = report.Faults;
        return faults.Count == 0 ? null : $"the layout cannot stand: {string.Join("; ", faults)}";
    }

    private static string? FaultsOfOrder(Report report)
    {
        var broken = report.Layout.Broken(report.Constraints);
        var descriptions = broken.Select(rule => Describe(rule, report.Layout.Instance.Names));
        return broken.Count == 0 ? null : $"the order breaks: {string.Join("; ", descriptions)}";
    }

    /// <summary>A rule by its numbers and by its names.</summary>
    private static string Describe(Constraint rule, IReadOnlyList<string> names)
    {
        // A constraints file counts slots from 1, and this interface from 0.
        string byName =
            rule.Kind == ConstraintKind.At ? $"{names[rule.Facility]} in slot {rule.Slot}" : rule.Describe(names);
        return $"{rule}, which is {byName}";
    }
}
