using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Charts;

/// <summary>
/// Uses a chart's sums: to tell totals under any heading from facilities, and to check what was read.
/// </summary>
internal sealed class ChartTotals(ChartAxis axis, ChartAxis other, SheetNumbers numbers, List<string> warnings)
{
    /// <summary>Takes a first or last line off the facilities if it is the sum of the rest.</summary>
    public void RemoveUnmarked()
    {
        if (axis.Lines.Count < 3)
            return;
        foreach (int line in (int[])[axis.Lines[^1], axis.Lines[0]])
        {
            // The grand total is often left out.
            var crossing = other
                .Lines.Where(at => axis.IsShared(line) || !axis.View[line, at].IsBlank || at != other.Lines[^1])
                .ToList();
            if (!crossing.All(at => Agrees(line, at)))
                continue;
            int[] terms = [.. crossing.Select(at => Terms(line, at).Count(cell => numbers.Peek(cell) != 0))];
            if (terms.Count(count => count > 0) < 2 || (!axis.Label(line).IsBlank && terms.Max() < 2))
                continue;
            if (!axis.Label(line).IsBlank)
                warnings.Add(
                    $"{axis.Describe(line)} is the sum of the others, so it is read as a total and not as a facility; --range sets the cells"
                );
            axis.Lines.Remove(line);
            axis.Totals.Add(line);
            return;
        }
    }

    /// <summary>
    /// Warns if a line of totals agrees with most of the cells but not with all, which is how a slip shows, or with
    /// few, as a facility would.
    /// </summary>
    public void Check()
    {
        foreach (int line in axis.Totals)
        {
            var stated = other.Lines.Where(at => axis.View[line, at].IsNumber).ToLookup(at => Agrees(line, at));
            if (stated[false].Any() && stated[true].Count() >= stated[false].Count())
            {
                int at = stated[false].First();
                warnings.Add(
                    $"{axis.View.Place(line, at)}: the total is {Phrase.Quote(axis.View[line, at].Text)}, but the flows, which are what is used, add up to {Terms(line, at).Sum(numbers.Peek):G15}"
                );
            }
            else if (stated[false].Any() && MayBeFacility(line))
            {
                warnings.Add(
                    $"{axis.Describe(line)} is read as a total and left out, though it is not the sum of the others; rename it if it is a facility"
                );
            }
            else if (
                !stated[false].Any()
                && stated[true]
                    .Any(at =>
                        Terms(line, at)
                            .Where(cell => cell.Number.Roughly != 0)
                            .DistinctBy(cell => cell.Number.IsAmbiguous)
                            .Count() == 2
                    )
            )
            {
                numbers.Confirm();
            }
        }
    }

    /// <summary>Such as "Sum" on both sides, or "Total wash".</summary>
    private bool MayBeFacility(int line) =>
        axis.Label(line) is { IsBlank: false, Key: not "subtotal" } label
        && (axis.IsShared(line) || !label.Heading.Is(Meaning.Total));

    private IEnumerable<Cell> Terms(int total, int at) =>
        axis.Lines.Where(line => line != total).Select(line => axis.View[line, at]);

    private bool Agrees(int total, int at)
    {
        double sum = Terms(total, at).Sum(numbers.Peek);
        return Math.Abs(numbers.Peek(axis.View[total, at]) - sum)
            <= (double.IsInteger(sum) ? 1e-9 : 1e-3) * Math.Abs(sum);
    }
}
