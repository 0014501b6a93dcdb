using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Readings;

/// <summary>What the words around a table say of it: its sheet's name, the titles above it and its corner.</summary>
internal sealed class Titles
{
    private const int RowsAbove = 2;

    private readonly TableReading reading;
    private readonly List<Heading> titles;

    public Titles(TableReading reading)
    {
        this.reading = reading;
        var sheet = reading.Sheet;
        var area = reading.Area;
        titles =
        [
            new Heading(sheet.Name ?? ""),
            sheet[area.Top, area.Left - 1].Heading,
            sheet[area.Top, area.Left].Heading,
        ];
        for (int row = area.Top - RowsAbove; row < area.Top; row++)
        {
            for (int column = area.Left - 1; column <= area.Left + 2; column++)
                titles.Add(sheet.Shown(row, column).Heading);
        }
    }

    /// <summary>Of several tables that are equally certain, the one with the most of this is read.</summary>
    public int Preference(ReadOptions options)
    {
        // Each counts for more than all that follow it.
        (bool Holds, int Points)[] signs =
        [
            (reading.Sheet.IsHidden, -32),
            (Say(Meaning.Distance), options.WantsDistances ? 16 : -16),
            (Say(Meaning.Cost | Meaning.Price | Meaning.Time), -16),
            (Say(Meaning.Stale), -8),
            (reading.IsSketchy, -4),
            (reading.Format == "closeness", -2),
            (Say(Meaning.Trips | Meaning.Quantity | Meaning.Route), 1),
        ];
        return signs.Where(sign => sign.Holds).Sum(sign => sign.Points);
    }

    /// <summary>Whether the table is called one of distances, and not one of flows.</summary>
    public bool SayDistances => Say(Meaning.Distance) && !Say(Meaning.Trips);

    /// <summary>Whether it is called one of times or of money, and not one of flows.</summary>
    public bool SayOtherMeasure => Say(Meaning.Time | Meaning.Price | Meaning.Cost) && !Say(Meaning.Amount);

    private bool Say(Meaning meaning) => titles.Exists(title => title.Mentions(meaning));
}
