using Srflp.Formats.Files;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Workbooks;

namespace Srflp.Formats.Input.Readings;

/// <summary>
/// The cells of a file whose flows may not be readable, so that a person can point at the right ones.
/// </summary>
internal static class Grids
{
    /// <summary>A workbook's sheets, or one for a text. A file that is damaged or too large is refused.</summary>
    public static IReadOnlyList<Sheet> Of(InputFile input)
    {
        using var source = Source.Open(input);
        if (Workbook.Recognises(source.Head))
            return Workbook.Read(source.Name, source.ReadAll(), []);
        FileSignature.RefuseForeign(source.Name, source.Head);
        return [DelimitedText.Readings(source, warnings: null).First()];
    }
}
