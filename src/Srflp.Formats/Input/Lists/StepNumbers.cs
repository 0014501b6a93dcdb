using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>
/// Routings with a column for each station, in which a product's row has the numbers of its steps there.
/// </summary>
internal sealed class StepNumbers : ListReading
{
    private const int FormPoints = 20;

    /// <summary>Stands for what is no number of a step.</summary>
    private const int Faulty = -1;

    private readonly List<ColumnProfile> stations;

    private StepNumbers(Assignment roles)
        : base(roles)
    {
        stations = [.. roles.Uses.Where(use => use.Role == Role.Step).Select(use => use.Column)];
        Score.Add(FormPoints);
    }

    public override IEnumerable<ColumnProfile> NameColumns => [];

    public override string Flags => "--format routings";

    public static IEnumerable<ListReading> Propose(Assignment roles)
    {
        var volume = new RoleRule(Role.Amount, (column, filled) =>
            RoleRules.Amount.Judge(column, filled) is { IsGuess: false } fit ? fit : Fit.None
        );
        foreach (var routings in roles.Fill(RoleRules.Product, volume).Where(filled => filled.Uses.Count > 0))
        {
            var withSteps = routings
                .Ignored.Where(MayBeStation)
                .Aggregate(routings, (filled, column) => filled.With(Role.Step, column, new Fit(5)));
            var reading = new StepNumbers(withSteps);
            var firstRows = roles.Table.Evidence.Take(10).ToList();
            int sequences = firstRows.Count(reading.CountsUpEvenly);
            if (sequences >= 2 && 2 * sequences >= firstRows.Count)
                yield return reading;
        }
    }

    public override IEnumerable<string> Names(int row) => Steps(row).Select(visit => visit.Station.Title.Text);

    protected override IEnumerable<Route> Routes(Amounts amounts, Draft draft)
    {
        foreach (int row in Records.Rows)
        {
            HashSet<int> steps = [];
            foreach (var (step, station) in Steps(row))
            {
                if (step == Faulty)
                    throw Sheet.Unexpected(row, station.Index, "the number of a step");
                if (!steps.Add(step))
                    throw Alternatives.Refusal(Sheet.Place(row, station.Index), $"two stations have step {step}");
            }
            if (steps.Count > 1 && !CountsUpEvenly(row))
                draft.WarnOnce(Sheet, row, Area.Left, "the steps of this row skip a number; is each column a station?");
            yield return RouteIn(row, amounts);
        }
    }

    private static bool MayBeStation(ColumnProfile column)
    {
        const Meaning Otherwise = Meaning.Amount | Meaning.Attribute | Meaning.Batch | Meaning.Product;
        var heading = column.Heading;
        bool isMeasure =
            heading.IsTotal || heading.Is(Otherwise) || heading.Mentions(Meaning.Price | Meaning.Time | Meaning.Date);
        bool holdsSteps = column.Sample.Count == 0 || column.Mostly(cell => !StepsIn(cell).Contains(Faulty));
        return column.Title.IsText && !isMeasure && holdsSteps;
    }

    /// <summary>A station that is visited twice has two numbers, as in "2, 5".</summary>
    private static IEnumerable<int> StepsIn(Cell cell)
    {
        if (cell.IsNothing)
            return [];
        string[] words = cell.Key.Split([',', ';', '/', '&', ' '], StringSplitOptions.RemoveEmptyEntries);
        return words.Select(word => int.TryParse(word, out int step) ? step : Faulty).Where(step => step != 0);
    }

    private IEnumerable<(int Step, ColumnProfile Station)> Steps(int row) =>
        stations
            .SelectMany(station => StepsIn(station[row]).Select(step => (Step: step, Station: station)))
            .OrderBy(visit => visit.Step);

    /// <summary>1, 2, 3 or 10, 20, 30.</summary>
    private bool CountsUpEvenly(int row)
    {
        int[] steps = [.. Steps(row).Select(visit => visit.Step)];
        return steps is [1 or 10, _, ..] && steps.Index().All(step => step.Item == (step.Index + 1) * steps[0]);
    }
}
