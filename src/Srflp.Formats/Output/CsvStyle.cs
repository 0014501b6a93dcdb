using System.Globalization;

namespace Srflp.Formats.Output;

/// <summary>The separator and decimal mark of a CSV file. A spreadsheet expects those of its user's country.</summary>
internal sealed record CsvStyle(char Separator, char DecimalMark)
{
    public static readonly CsvStyle DecimalPoint = new(',', '.');
    public static readonly CsvStyle DecimalComma = new(';', ',');

    /// <summary>A heading that is given with commas.</summary>
    public string Heading(string withCommas) => withCommas.Replace(',', Separator);

    public string Row(params ReadOnlySpan<string> cells) => string.Join(Separator, cells);

    /// <summary>A number as a cell, which is empty for null.</summary>
    public string Number(IFormattable? number, string? format = null) =>
        number?.ToString(format, CultureInfo.InvariantCulture).Replace('.', DecimalMark) ?? "";
}
