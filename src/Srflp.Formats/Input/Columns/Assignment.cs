namespace Srflp.Formats.Input.Columns;

/// <summary>How well a column suits a role.</summary>
/// <param name="Points">From 1 to about 12. With none it cannot have the role.</param>
/// <param name="IsGuess">Whether only its values speak for it, and not its heading.</param>
internal readonly record struct Fit(int Points, bool IsGuess = false)
{
    public static Fit None => default;

    /// <summary>The user named the column.</summary>
    public static Fit Told => new(20);

    public static Fit Guess(int points) => new(points, IsGuess: true);

    /// <summary>More or fewer points, where a column that suits at all goes on doing so.</summary>
    public Fit Plus(int points, bool when = true) =>
        when && Points > 0 ? this with { Points = Math.Max(1, Points + points) } : this;
}

/// <summary>
/// A role that a form has, and how to judge a column for it, given the roles that are filled already.
/// </summary>
internal sealed record RoleRule(Role Role, Func<ColumnProfile, Assignment, Fit> Judge, bool IsRequired = false);

/// <summary>A column in a role.</summary>
internal sealed record ColumnUse(Role Role, ColumnProfile Column, Fit Fit);

/// <summary>The roles of a table's columns. A column that has none is ignored.</summary>
internal sealed record Assignment(RecordTable Table, ReadOptions Options, IReadOnlyList<ColumnUse> Uses)
{
    /// <summary>How many runners-up are tried in each role.</summary>
    private const int RunnersUp = 2;

    public Assignment(RecordTable table, ReadOptions options)
        : this(table, options, []) { }

    public IEnumerable<ColumnProfile> Ignored =>
        Table.Columns.Where(column => !Has(column) && (column.Kind != ValueKind.Empty || !column.Title.IsBlank));

    /// <summary>A role that has several columns counts once.</summary>
    public int Points => Uses.DistinctBy(use => use.Role).Sum(use => use.Fit.Points);

    public ColumnProfile? this[Role role] => Use(role)?.Column;

    public ColumnUse? Use(Role role) => Uses.FirstOrDefault(use => use.Role == role);

    public bool IsGuess(Role role) => Use(role) is { Fit.IsGuess: true };

    public Assignment With(Role role, ColumnProfile column, Fit fit) =>
        this with
        {
            Uses = [.. Uses, new ColumnUse(role, column, fit)],
        };

    /// <summary>
    /// The ways to fill the roles, in their order: with the best column for each, and with a runner-up in any one.
    /// </summary>
    public IEnumerable<Assignment> Fill(params RoleRule[] rules) => Fill(rules, mayDeviate: true);

    private IEnumerable<Assignment> Fill(RoleRule[] rules, bool mayDeviate)
    {
        if (rules is not [var rule, .. var later])
            return [this];
        var candidates = Candidates(rule).Take(mayDeviate ? 1 + RunnersUp : 1).ToList();
        if (candidates.Count > 0)
        {
            return candidates.SelectMany(
                (use, rank) => With(rule.Role, use.Column, use.Fit).Fill(later, mayDeviate && rank == 0)
            );
        }

        // Amounts that the user named may stand in a table of their own.
        bool isMissed = Options.Choices[rule.Role] is not null && rule.Role != Role.Amount;
        return rule.IsRequired || isMissed ? [] : Fill(later, mayDeviate);
    }

    private IEnumerable<ColumnUse> Candidates(RoleRule rule)
    {
        var choices = Options.Choices;
        if (choices.IsNone(rule.Role))
            return [];
        if (choices[rule.Role] is { } name)
            return Table.Called(name) is { } told && !Has(told) ? [new ColumnUse(rule.Role, told, Fit.Told)] : [];
        var reserved = choices.FlowRoles.Select(role => Table.Called(choices[role]!));
        return Table
            .Columns.Except(reserved.OfType<ColumnProfile>())
            .Where(column => column.Kind != ValueKind.Empty && !Has(column))
            .Select(column => new ColumnUse(rule.Role, column, rule.Judge(column, this)))
            .Where(use => use.Fit.Points > 0)
            .OrderByDescending(use => use.Fit.Points);
    }

    private bool Has(ColumnProfile column) => Uses.Any(use => use.Column == column);
}
