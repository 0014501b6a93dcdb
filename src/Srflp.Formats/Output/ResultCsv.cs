using System.Globalization;
using System.Text;

namespace Srflp.Formats.Output;

/// <summary>Results for a spreadsheet.</summary>
internal static class ResultCsv
{
    /// <summary>The layout. The header is the format's version: later ones may only add columns.</summary>
    public static void Write(Stream stream, LayoutReport report)
    {
        // Excel takes a file for UTF-8 only if it has the byte-order mark.
        var text = new StringBuilder($"\uFEFF{Words.LayoutHeader}\r\n");
        var (layout, instance) = (report.Layout, report.Instance);
        foreach (int facility in layout.Order)
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"{layout.SlotOf(facility) + 1},{facility + 1},{Cell(instance.Names[facility])},"
            );
            text.Append(
                CultureInfo.InvariantCulture,
                $"{instance.Length(facility)},{layout.Start(facility)},{layout.Center(facility)}\r\n"
            );
        }
        stream.WriteText(text.ToString());
    }

    /// <summary>A name as a cell that no spreadsheet takes for a formula.</summary>
    public static string Cell(string name)
    {
        name = PlainText.Printable(name);
        if (name.TrimStart() is ['=' or '+' or '-' or '@', ..])
            name = "'" + name;
        return name.AsSpan().ContainsAny("\",;") ? $"\"{name.Replace("\"", "\"\"")}\"" : name;
    }
}
