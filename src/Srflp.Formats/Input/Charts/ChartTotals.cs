using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Charts;

/// <summary>
/// Uses the sums and statistics on one side of a chart: to tell them from facilities, and to check what was read.
/// </summary>
internal sealed class ChartTotals(ChartAxis axis, ChartAxis other, SheetNumbers numbers, List<string> warnings)
{
    /// <summary>A total of decimals may have been rounded for show.</summary>
    private const double RoundedShare = 1e-3;
    private const double ExactShare = 1e-9;

    /// <summary>Takes a first or last line off the facilities if it is the sum of the rest.</summary>
    public void SetAsideUnmarked()
    {
        if (axis.Lines.Count < 3)
            return;
        int[] ends = [axis.Lines[^1], axis.Lines[0]];
        foreach (int line in ends.Where(IsSumOfTheRest).Take(1))
        {
            if (!axis.Label(line).IsBlank)
            {
                warnings.Add(
                    $"{axis.Describe(line)} is the sum of the others, so it is read as a total and not as a facility; "
                        + "--range sets the cells"
                );
            }
            axis.SetAside(line, LineRole.Total);
        }
    }

    public void Check()
    {
        foreach (int line in axis.InRole(LineRole.Total))
            CheckTotal(line);
        foreach (int line in axis.InRole(LineRole.Statistic).Where(line => !IsStatistic(line)))
        {
            warnings.Add(
                $"{axis.Describe(line)} is left out as a statistic, though it is none of the flows beside it; "
                    + "rename it if it is a facility"
            );
        }
    }

    private bool IsSumOfTheRest(int line)
    {
        // The grand total is often left out.
        bool lacksGrandTotal =
            !axis.IsShared(line) && other.Lines.Count > 0 && axis.View[line, other.Lines[^1]].IsBlank;
        var crossing = lacksGrandTotal ? other.Lines[..^1] : other.Lines;
        if (!crossing.TrueForAll(at => Agrees(line, at)))
            return false;

        // A line that only repeats single flows may well be a facility.
        int[] termCounts = [.. crossing.Select(at => Terms(line, at).Count(term => term != 0))];
        return termCounts.Count(count => count > 0) >= 2 && (axis.Label(line).IsBlank || termCounts.Max() >= 2);
    }

    /// <summary>
    /// Warns if a line of totals agrees with most of the cells but not with all, which is how a slip shows, or with
    /// few, as a facility would.
    /// </summary>
    private void CheckTotal(int line)
    {
        var stated = other.Lines.FindAll(at => axis.View[line, at].IsNumber);
        var wrong = stated.FindAll(at => !Agrees(line, at));
        if (wrong.Count == 0)
        {
            if (stated.Exists(SettlesDecimalMark))
                numbers.Confirm();
        }
        else if (2 * wrong.Count <= stated.Count)
        {
            int at = wrong[0];
            warnings.Add(
                $"{axis.View.Place(line, at)}: the total is {Phrase.Quote(axis.View[line, at].Text)}, but the flows, "
                    + $"which are what is used, add up to {Terms(line, at).Sum():G15}"
            );
        }
        else if (MayBeFacility(line))
        {
            warnings.Add(
                $"{axis.Describe(line)} is read as a total and left out, though it is not the sum of the others; "
                    + "rename it if it is a facility"
            );
        }
    }

    /// <summary>
    /// A right sum of numbers such as 1,500 and of plain ones shows that the former were read rightly.
    /// </summary>
    private bool SettlesDecimalMark(int at)
    {
        var terms = axis.Lines.Select(line => axis.View[line, at].Number).Where(number => number.Roughly != 0);
        return terms.DistinctBy(number => number.IsAmbiguous).Count() == 2;
    }

    /// <summary>Such as "Sum" on both sides, or "Total wash".</summary>
    private bool MayBeFacility(int line) =>
        axis.Label(line) is { IsBlank: false, Key: not "subtotal" } label
        && (axis.IsShared(line) || !label.Heading.IsTotal);

    /// <summary>
    /// Whether the line is what its label says. No facility is called Share or %, so those are believed.
    /// </summary>
    private bool IsStatistic(int line)
    {
        string label = axis.Label(line).Key;
        string[] shares = ["%", "percent", "pct", "share", "rank", "anteil"];
        if (shares.Any(label.Contains))
            return true;
        var stated = other.Lines.FindAll(at => axis.View[line, at].IsNumber);
        return stated.Count > 0
            && stated.TrueForAll(at => IsStatisticOf([.. Terms(line, at)], numbers.Peek(axis.View[line, at])));
    }

    /// <summary>A spreadsheet leaves empty cells out of a minimum or an average, and counts zeros.</summary>
    private static bool IsStatisticOf(double[] terms, double value)
    {
        double[] flows = [.. terms.Where(term => term != 0).DefaultIfEmpty()];
        double[] statistics =
        [
            terms.Max(),
            terms.Min(),
            flows.Min(),
            terms.Average(),
            flows.Average(),
            terms.Sum() / Math.Max(1, terms.Length - 1),
        ];
        double rounding = double.IsInteger(value) ? 0.5 : 0.05;
        return statistics.Any(statistic => Math.Abs(statistic - value) <= rounding);
    }

    private IEnumerable<double> Terms(int total, int at) =>
        axis.Lines.Where(line => line != total).Select(line => ValueAt(line, at));

    /// <summary>Under a merged label, a facility has several cells.</summary>
    private double ValueAt(int line, int at) =>
        axis.View.Sheet.HasMerges
            ? axis.Span(line).Sum(part => other.Span(at).Sum(across => numbers.Peek(axis.View[part, across])))
            : numbers.Peek(axis.View[line, at]);

    private bool Agrees(int total, int at)
    {
        double sum = Terms(total, at).Sum();
        double tolerance = (double.IsInteger(sum) ? ExactShare : RoundedShare) * Math.Abs(sum);
        return Math.Abs(ValueAt(total, at) - sum) <= tolerance;
    }
}
