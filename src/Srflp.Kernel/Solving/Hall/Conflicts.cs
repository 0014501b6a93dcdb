using Srflp.Halls;
using Srflp.Proofs;
using Srflp.Proofs.Hall;
using Srflp.Rules;
using Srflp.Runtime;

namespace Srflp.Solving.Hall;

/// <summary>Proves that rules with positions cannot hold, and finds a small set of them that is to blame.</summary>
internal sealed class Conflicts(Instance instance, SolveOptions options, Layout? start, Limits limits)
{
    // Counted work: for the look that every run takes, for one test of some of the rules, and for all such tests.
    private const double FirstLookWork = 3e5;
    private const double TestWork = 1e8;
    private const double ShrinkingWork = 1e9;

    // The least that a test is counted as, for each facility and rule.
    private const double SetUpWork = 200;

    // Without these the other rules would mean something else, so every test keeps them.
    private readonly Constraint[] floorRules = [.. options.Constraints.Where(IsOfFloor)];

    private double workDone;

    /// <summary>Looks for the conflicts that take little work to see. No limit stops it.</summary>
    /// <exception cref="SrflpException">The rules cannot hold.</exception>
    public void RefusePlainOnes(HallProblem hall)
    {
        var rules = options.Constraints;
        if (Room.Shortage(instance, rules, unit: null) is not null)
            throw Infeasible([.. rules.Where(BearsOnRoom)], ShortOfRoom);
        if (IsPlainlyInfeasible(hall) || IsInfeasibleAmongNamed(rules, FirstLookWork, mayGoOn: () => true))
            throw Infeasible();
    }

    /// <summary>Tries harder, among the facilities that the rules name. This works on a hall of any size.</summary>
    /// <exception cref="SrflpException">The rules cannot hold.</exception>
    public void RefuseThoseAmongNamed(TimeSpan until)
    {
        bool MayGoOn() => limits.MayGoOn() && limits.Elapsed < until;

        var rules = options.Constraints;
        if (IsInfeasibleAmongNamed(rules, TestWork, MayGoOn))
            throw Infeasible();

        // Rules that have no part in a conflict multiply the work of proving it.
        var linked = new DisjointSets(instance.Count);
        foreach (var rule in rules.Where(rule => rule.Facilities.Count > 1))
        {
            foreach (int facility in rule.Facilities)
                linked.Join(rule.Facilities[0], facility);
        }
        var general = rules.Where(rule => rule.Facilities.Count == 0 || IsFixing(rule)).ToList();
        foreach (var group in rules.Except(general).GroupBy(rule => linked.Find(rule.Facilities[0])))
        {
            List<Constraint> some = [.. general, .. group];
            if (workDone < ShrinkingWork && MayGoOn() && IsInfeasibleAmongNamed(some, TestWork, MayGoOn))
                throw Infeasible(some, IsInfeasible);
        }
    }

    /// <summary>The refusal of rules that are proved not to hold.</summary>
    public SrflpException Infeasible() => Infeasible([.. options.Constraints], IsInfeasible);

    private static bool IsOfFloor(Constraint rule) => rule.Form.Scope == RuleScope.Floor;

    private static bool BearsOnRoom(Constraint rule) =>
        rule.Kind is ConstraintKind.Hall or ConstraintKind.InRow || rule.IsFreeStretch;

    private static bool IsFixing(Constraint rule) => rule.Kind is ConstraintKind.StartsAt or ConstraintKind.Stays;

    // A facility has no place, two fixed ones collide, or too many cannot stay.
    private static bool IsPlainlyInfeasible(HallProblem hall)
    {
        int[] rows = [.. Enumerable.Range(0, hall.RowCount)];
        List<(Interval Span, int Row)> fixedOnes = [];
        for (int facility = 0; facility < hall.Count; facility++)
        {
            int[] openRows = Array.FindAll(rows, row => hall.AllowedStarts(facility, row).Length > 0);
            if (openRows.Length == 0)
                return true;
            if (openRows is [int onlyRow] && hall.Ranges[facility] is { IsPoint: true, Low: long start })
                fixedOnes.Add((new Interval(start, start + hall.Widths[facility]), onlyRow));
        }
        if (MostThatFit(fixedOnes, hall.RowCount) < fixedOnes.Count)
            return true;
        if (!hall.HasBudget)
            return false;

        (Interval, int) PlaceToday(int facility)
        {
            var (start, row) = hall.Today![facility];
            return (new Interval(start, start + hall.Widths[facility]), row);
        }

        var stayers = Enumerable.Range(0, hall.Count).Where(hall.MayStay).Select(PlaceToday);
        return hall.Count - MostThatFit(stayers, hall.RowCount) > hall.Budget;
    }

    // Of places that overlap, the one that ends first leaves the most room for others.
    private static int MostThatFit(IEnumerable<(Interval Span, int Row)> places, int rowCount)
    {
        int fitting = 0;
        long[] edges = new long[rowCount];
        foreach (var (span, row) in places.OrderBy(place => place.Span.High))
        {
            if (span.Low < edges[row])
                continue;
            fitting++;
            edges[row] = span.High;
        }
        return fitting;
    }

    private SrflpException Infeasible(List<Constraint> infeasible, Func<List<Constraint>, bool> isInfeasible)
    {
        List<Constraint> blamed = [.. infeasible.Where(rule => !IsOfFloor(rule))];
        if (options.WantsSmallConflict)
            blamed = Shrink(blamed, isInfeasible);
        List<Constraint> conflict = [.. floorRules, .. blamed];

        // A user knows that there are two rows, but may not think of the gaps.
        if (!options.Floor.AllowsGaps)
            blamed.AddRange(floorRules.Where(rule => rule.Kind == ConstraintKind.NoGaps).Take(1));
        string rules = Constraint.Describe(blamed, instance.Names, options.LengthUnit);
        string cause = blamed.Count == 1 ? $"this one cannot hold: {rules}" : $"these conflict: {rules}";
        if (Room.Shortage(instance, conflict, options.LengthUnit) is { } shortage)
            cause = $"{shortage}: {rules}";
        else
            cause += Particulars(conflict);
        return new SrflpException($"the constraints cannot be met, because {cause}", Failure.Infeasible, conflict);
    }

    // The numbers that the rules do not show.
    private string Particulars(List<Constraint> conflict)
    {
        const int MostFacilities = 4;
        string Text(decimal length) => Positions.Text(length, options.LengthUnit);
        int[] named = Named(conflict);
        if (
            named.Length > MostFacilities
            || !conflict.Any(rule => rule.IsInMetres || rule.Kind == ConstraintKind.NoGaps)
        )
            return "";
        List<string> facts = [];
        foreach (int facility in named)
        {
            string today =
                conflict.Any(rule => rule.NeedsStart) && start!.Has(facility)
                    ? $" and today starts at {Text(start!.Start(facility))}"
                    : "";
            if (today != "" && options.Floor.HasTwoRows)
                today += $" in row {start!.Row(facility)}";
            facts.Add($"{instance.Names[facility]} is {Text(instance.Length(facility))} long{today}");
        }
        bool hasBudget = conflict.Any(rule => rule.Kind == ConstraintKind.MoveAtMost);
        foreach (int facility in hasBudget ? start!.Absent.Take(MostFacilities) : [])
            facts.Add($"{instance.Names[facility]} is new and needs {Text(instance.Length(facility))}");
        if (hasBudget && start!.Check([], start, options.LengthUnit) is [var collision, ..])
            facts.Add($"in today's layout {collision.Text}");
        else if (instance.Clearance > 0)
            facts.Add($"the clearance is {Text(instance.Clearance)}");
        return facts.Count == 0 ? "" : $" ({string.Join(", ", facts)})";
    }

    private List<Constraint> Shrink(List<Constraint> blamed, Func<List<Constraint>, bool> isInfeasible)
    {
        workDone = 0;
        return SmallConflict.Among(blamed, IsStillInfeasible, () => workDone < ShrinkingWork && limits.MayGoOn());

        bool IsStillInfeasible(List<Constraint> rest)
        {
            workDone += SetUpWork * (instance.Count + rest.Count);
            return isInfeasible([.. floorRules, .. rest]);
        }
    }

    private bool ShortOfRoom(List<Constraint> rules) => Room.Shortage(instance, rules, unit: null) is not null;

    private bool IsInfeasible(List<Constraint> rules)
    {
        try
        {
            var whole = HallProblem.WithoutFlows(instance, rules, start, [.. Enumerable.Range(0, instance.Count)]);
            if (IsPlainlyInfeasible(whole) || IsInfeasibleAmongNamed(rules, TestWork, limits.MayGoOn))
                return true;

            // Without any of these, the other facilities can stand at the right end, and cannot be to blame.
            bool othersMatter = rules.Any(rule =>
                rule.IsPin || (rule.Facilities.Count == 0 && rule.Kind != ConstraintKind.TwoRows)
            );
            return othersMatter && IsProvedInfeasible(whole, TestWork, limits.MayGoOn);
        }
        catch (SrflpException exception)
        {
            if (exception.Failure != Failure.LimitExceeded)
                throw;

            // Without its wall the hall is too long for the arithmetic, so the wall stays in the conflict.
            return false;
        }
    }

    private static int[] Named(IEnumerable<Constraint> rules) =>
        [.. rules.SelectMany(rule => rule.Facilities).Distinct().Order()];

    private bool IsInfeasibleAmongNamed(IReadOnlyList<Constraint> rules, double work, Func<bool> mayGoOn)
    {
        int[] named = Named(rules);
        return named.Length > 0
            && IsProvedInfeasible(HallProblem.WithoutFlows(instance, rules, start, named), work, mayGoOn);
    }

    private bool IsProvedInfeasible(HallProblem hall, double work, Func<bool> mayGoOn)
    {
        if (hall.Count > SetRules.MaxCount)
            return false;
        var proofLimits = new ProofLimits
        {
            Threads = 1,
            MemoryFor = limits.MemoryFor,
            Work = work,
            RunMayGoOn = mayGoOn,
            Report = _ => { },
        };
        var proof = HallProofs.For(hall, twiceCostToBeat: long.MaxValue, proofLimits);
        bool isInfeasible = proof.Run() == ProofEnd.Proved && proof.Best is null;
        workDone += work - proofLimits.Work;
        return isInfeasible;
    }
}
