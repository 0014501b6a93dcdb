using static Srflp.Formats.Output.Figures;

namespace Srflp.Formats.Output;

/// <summary>The moves of a plan, and what each further move is worth, for a person at a terminal.</summary>
internal static class MovesText
{
    private const int MostMoves = 60;
    private const int LongestBar = 20;
    private const int BarColumn = 5;
    private const int RemarkColumn = 6;

    /// <summary>Each facility that moves, with its start and on two rows its row, before and after.</summary>
    public static string List(Comparison plan, Job job)
    {
        string unit = job.Source.LengthUnit is { } name ? $" ({name})" : "";
        bool hasRows = plan.After.RowCount == 2;
        var moves = plan.Moves.Take(MostMoves).ToList();
        string[] from = Aligned([.. moves.Select(move => Exact(move.From))]);
        string[] to = Aligned([.. moves.Select(move => Exact(move.To))]);
        List<string[]> rows = [];
        foreach (var (index, move) in moves.Index())
        {
            string facility = job.Instance.Names[move.Facility];
            string oldRow = $"{plan.Layout.Row(move.Facility)}";
            string newRow = $"{plan.After.Row(move.Facility)}";
            rows.Add(hasRows ? [facility, oldRow, from[index], newRow, to[index]] : [facility, from[index], to[index]]);
        }

        string[] headings = hasRows
            ? ["move", "from row", "at" + unit, "to row", "at" + unit]
            : ["move", "from" + unit, "to" + unit];
        var lines = TextColumns.Table(headings, rows, textColumns: 0);
        if (plan.Moves.Count > MostMoves)
            lines.Add($" ...  {plan.Moves.Count - MostMoves} more: --output layout.csv or --json gives them all\n");
        return string.Concat(lines);
    }

    /// <summary>A row for each number of moves, with a bar as long as its saving.</summary>
    public static string Worth(IReadOnlyList<MoveWorth> worth)
    {
        string[] Column(Func<int, decimal?> value) =>
            Aligned([.. worth.Select((_, row) => value(row) is { } number ? Exact(number) : "")]);
        string[] costs = Column(row => worth[row].Plan?.After.Cost);
        string[] savings = Column(row => worth[row].Plan?.Saving);
        string[] gains = Column(row => row == 0 ? null : worth[row].Plan?.Saving - worth[row - 1].Plan?.Saving);
        decimal largestSaving = worth.Max(step => step.Plan?.Saving ?? 0);

        List<string[]> rows = [];
        foreach (var (row, step) in worth.Index())
        {
            string share = step.Plan?.SavingPercent is { } percent ? Percent(percent) : "";
            string bar = Bar(step.Plan?.Saving ?? 0, largestSaving);
            rows.Add([$"{step.Budget}", costs[row], gains[row], savings[row], share, bar, Remark(step)]);
        }
        string[] headings = ["moves at most", "cost", "this move adds", "saving", "", "", ""];
        string note = MoveWorth.NoteOf(worth) is { } sentence ? $"{sentence}\n" : "";
        return $"What is each move worth?\n{note}"
            + string.Concat(TextColumns.Table(headings, rows, BarColumn, RemarkColumn));
    }

    private static string Bar(decimal saving, decimal largestSaving) =>
        saving <= 0 ? "" : new string('#', Math.Max(1, (int)Math.Round(saving / largestSaving * LongestBar)));

    private static string Remark(MoveWorth step)
    {
        if (step.Plan is null)
            return step.IsImpossible ? "too few for the rules" : "no layout found";
        return step.IsOptimal ? "" : "not proved";
    }
}
