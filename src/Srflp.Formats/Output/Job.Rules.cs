using Srflp.Formats.Files;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Rules;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Output;

// How a job takes rules from files: those that are written out, the clearance, and columns that say who stays.
internal sealed partial record Job
{
    // A conversion between feet and metres keeps so many decimals.
    private const int ClearancePlaces = 6;

    /// <summary>The columns whose facilities stay, if there is a layout of today.</summary>
    public IEnumerable<FixedColumn> AppliedFixedColumns => Today is null ? [] : Telling([Today.Fixed, Flows.Fixed]);

    /// <summary>With the rules of a file, if there is one, besides those that it has.</summary>
    public Job WithRules(InputFile? file)
    {
        if (file is null)
            return this;
        var rules = Explained(() => ConstraintReader.ReadFile(file, Source));
        var job = WithInput(file).Using(rules.Sheet).WithDoubts(rules.Warnings);
        job = job with
        {
            Flows = job.Flows.Assuming(rules.AssumedUnit),
            RuleSheets = rules.Sheet is null ? RuleSheets : [.. RuleSheets, rules.Sheet],
        };
        foreach (var written in job.WithClearanceFaults(rules.Rules))
            written.Checked();
        if (rules.Rules.Max(written => written.Clearance) is { } clearance)
            job = job.WithClearance(clearance);
        return job.WithWritten(rules.Rules);
    }

    /// <summary>
    /// Each line of a file that is no comment, with whatever this job would refuse in it: a fault does not hide the
    /// later ones. Give the job its floor and today's layout first.
    /// </summary>
    /// <exception cref="SrflpException">The file as a whole cannot be read.</exception>
    public IReadOnlyList<WrittenRule> CheckRules(InputFile file)
    {
        var rules = ConstraintReader.ReadWithFaults(file, Source);
        var floor = Floor.Of([.. Constraints, .. rules.Constraints]);
        return
        [
            .. WithClearanceFaults(rules.Rules).Select(written => written.Faulted(ObjectionTo(written.Rule, floor))),
        ];
    }

    /// <summary>Refuses a rule file that refers to today's layout, if there is none.</summary>
    /// <param name="remedy">How the user gives one.</param>
    public void RequireTodayForRules(string remedy)
    {
        if (
            Options.Today is null
            && Written.FirstOrDefault(written => written.Rule?.NeedsStart == true) is { } needsToday
        )
            needsToday.Faulted($"refers to today's layout; give that with {remedy}").Checked();
    }

    /// <summary>What the user wrote beside a rule, after a "#" or in a column of notes.</summary>
    public string? RemarkOf(Constraint rule) =>
        Written.FirstOrDefault(written => written.Remark is not null && written.Rule == rule)?.Remark;

    /// <summary>Those that fix anything. One table may give both the lengths and the layout.</summary>
    private static IEnumerable<FixedColumn> Telling(FixedColumn?[] columns) =>
        columns.OfType<FixedColumn>().Where(column => column.Facilities.Count > 0).DistinctBy(column => column.Place);

    private Job WithWritten(IReadOnlyList<WrittenRule> rules) =>
        this with
        {
            Constraints = [.. Constraints, .. rules.Select(written => written.Rule).OfType<Constraint>()],
            Written = [.. Written, .. rules],
        };

    /// <summary>What speaks against a rule here, as it follows the rule's text. Null if nothing does.</summary>
    private string? ObjectionTo(Constraint? rule, Floor floor)
    {
        if (rule is null)
            return null;
        if (IsOneRowAsked && rule.Kind == ConstraintKind.TwoRows)
            return "contradicts --rows 1";
        string? objection = floor.Objection(rule) ?? rule.ObjectionTo(Today?.Placement.Absent ?? [], Instance.Names);
        return objection is null ? null : $"cannot be used: {objection}";
    }

    /// <summary>The lines, with a fault at each clearance that differs from one that was given before.</summary>
    private IEnumerable<WrittenRule> WithClearanceFaults(IEnumerable<WrittenRule> rules)
    {
        static string Source(WrittenRule rule) => $"{Phrase.Quote(rule.Line.Text)} in {rule.Line.Place}";

        var earlier = Written.FirstOrDefault(written => written.Clearance is not null);
        bool isGiven = earlier is not null || Flows.Options.HasClearance || Instance.Clearance != 0;
        decimal? settled = isGiven ? Instance.Clearance : null;
        string source = earlier is null ? $"--clearance, which is {WithUnit(Instance.Clearance)}" : Source(earlier);
        foreach (var written in rules)
        {
            if (settled is null && written.Clearance is not null)
                (settled, source) = (written.Clearance, Source(written));
            bool differs = written.Clearance - settled is { } excess && Math.Round(excess, ClearancePlaces) != 0;
            yield return written.Faulted(differs ? $"differs from {source}; give only one of them" : null);
        }
    }

    private Job WithClearance(decimal clearance)
    {
        if (Instance.Clearance != 0 || clearance == 0)
            return this;
        var instance = Instance.WithClearance(clearance);
        var job = this with
        {
            Flows = Flows with { Instance = instance },
            KnownByFloor = null,
            WarningsSoFar = [.. WarningsSoFar.Where(warning => warning != WarningOfKnown)],
        };
        job = job.WithDoubts([.. instance.Notes.Except(Instance.Notes)]);
        return Catalogue?.Invoke(job) ?? job;
    }

    /// <summary>With a rule "stays" for each yes in a column Fixed.</summary>
    private Job WithFixedOnes()
    {
        if (Flows.Options.Choices[Role.Fixed] is { } wanted && (Flows.Fixed ?? Today?.Fixed ?? Idea?.Fixed) is null)
        {
            throw new SrflpException(
                $"--columns names {Phrase.Quote(wanted)} for what is fixed, and there is no such column "
                    + "beside the lengths or in today's layout"
            );
        }
        var names = new Lazy<NameTable>(Flows.NamesAndCodes);
        WrittenRule Staying(FixedColumn column, string name) =>
            new(new RuleLine($"{column.Place} ({column.Name})", $"{name} stays"))
            {
                Rule = Constraint.Stays(
                    (names.Value.FindOrNumber(name) ?? names.Value.Find(FormulaGuard.Remove(name)))!.Value
                ),
            };

        var rules = AppliedFixedColumns.SelectMany(column => column.Facilities.Select(name => Staying(column, name)));
        return WithWritten([.. rules.ExceptBy(Constraints, written => written.Rule)]);
    }

    private IEnumerable<string> UnappliedFixedColumns()
    {
        var appliedPlaces = AppliedFixedColumns.Select(column => column.Place);
        string remedy = Today is null
            ? "give today's layout with --start"
            : "put it in today's layout, or beside the lengths";
        foreach (var column in Telling([Flows.Fixed, Idea?.Fixed]).ExceptBy(appliedPlaces, column => column.Place))
        {
            yield return $"{column.Place}: {column.Name} is not applied, so {Phrase.List(column.Facilities, most: 8)} "
                + $"may move; for a yes to mean \"stays\", {remedy}";
        }
    }
}
