using System.Buffers.Binary;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>What the records of a sheet say, and ExcelDataReader does not.</summary>
internal sealed class XlsSheetNotes
{
    public List<(int Row, int Column, string Text)> Errors { get; } = [];

    public List<(int Row, int Column)> EmptyFormulas { get; } = [];

    public List<(int Row, int Column, FormulaResult Result)> Formulas { get; } = [];

    public bool AwaitsCalculation { get; set; }

    public bool IsCalculatedByHand { get; set; }
}

/// <summary>
/// Finds what ExcelDataReader leaves out of an .xls workbook, such as the errors that it gives as empty cells. The
/// workbook is a row of records, each a type, a size and that many bytes. Its first part says where each sheet begins.
/// </summary>
internal sealed class XlsRecords
{
    private const int RecordHeadSize = 4;
    private const byte WorksheetKind = 0;

    // A cell's value follows its row, column and style.
    private const int ValueAt = 6;

    // A formula's result is a double, unless it ends in two such bytes. Its first byte then tells its kind.
    private const byte NoNumber = 0xFF;
    private const byte ErrorResult = 2;
    private const byte EmptyResult = 3;

    private enum RecordType
    {
        Formula = 0x0006,
        End = 0x000A,
        CalculationMode = 0x000D,
        DateMode = 0x0022,
        Password = 0x002F,
        Uncalculated = 0x005E,
        SheetPlace = 0x0085,
        BooleanOrError = 0x0205,
        Beginning = 0x0809,
    }

    public List<XlsSheetNotes> Sheets { get; } = [];

    /// <summary>How much later than usual the workbook begins to count days.</summary>
    public int DaysLater { get; private set; }

    /// <summary>Null if the records are encrypted or not found.</summary>
    public static XlsRecords? Find(byte[] file)
    {
        // Excel 5 and 95 use the second name.
        var container = new CompoundFile(file);
        if ((container.Stream("Workbook") ?? container.Stream("Book")) is not { } records)
            return null;

        var found = new XlsRecords();
        foreach (var (type, data) in PartAt(records, start: 0))
        {
            if (type == RecordType.Password)
                return null;
            if (type == RecordType.DateMode && data.Span is [1, ..])
                found.DaysLater = DateCells.DaysFrom1900To1904;

            // The sheet's place, whether it is hidden, and its kind.
            if (type == RecordType.SheetPlace && data.Span is [_, _, _, _, _, WorksheetKind, ..])
                found.Sheets.Add(NotesOfSheet(records, BinaryPrimitives.ReadInt32LittleEndian(data.Span)));
        }
        return found;
    }

    private static XlsSheetNotes NotesOfSheet(byte[] records, int start)
    {
        var notes = new XlsSheetNotes();
        foreach (var (type, data) in PartAt(records, start))
        {
            notes.AwaitsCalculation |= type == RecordType.Uncalculated;
            notes.IsCalculatedByHand |= type == RecordType.CalculationMode && data.Span is [0, 0];
            if (data.Length < ValueAt)
                continue;
            int row = WordAt(data.Span, 0);
            int column = WordAt(data.Span, 2);
            var value = data.Span[ValueAt..];
            if (ErrorCode(type, value) is { } code)
                notes.Errors.Add((row, column, TextOf(code)));
            if (type != RecordType.Formula)
                continue;
            if (value is [EmptyResult, _, _, _, _, _, NoNumber, NoNumber, ..])
                notes.EmptyFormulas.Add((row, column));
            else
                notes.Formulas.Add(
                    (row, column, value is [0, 0, 0, 0, 0, 0, 0, 0, ..] ? FormulaResult.Zero : FormulaResult.Value)
                );
        }
        return notes;
    }

    private static byte? ErrorCode(RecordType type, ReadOnlySpan<byte> value)
    {
        const byte IsError = 1;
        return type switch
        {
            RecordType.BooleanOrError when value is [var code, IsError, ..] => code,
            RecordType.Formula when value is [ErrorResult, _, var code, _, _, _, NoNumber, NoNumber, ..] => code,
            _ => null,
        };
    }

    /// <summary>The records of the part that begins here, without those of the charts that are set into it.</summary>
    private static IEnumerable<(RecordType Type, ReadOnlyMemory<byte> Data)> PartAt(byte[] records, int start)
    {
        int depth = 0;
        int at = start;
        while (at + RecordHeadSize <= records.Length)
        {
            var type = (RecordType)WordAt(records, at);
            int size = Math.Min(WordAt(records, at + 2), records.Length - at - RecordHeadSize);
            if (type == RecordType.Beginning)
                depth++;
            if (type == RecordType.End)
                depth--;
            if (depth == 0)
                yield break;
            if (depth == 1)
                yield return (type, records.AsMemory(at + RecordHeadSize, size));
            at += RecordHeadSize + size;
        }
    }

    private static int WordAt(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    private static string TextOf(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => "#N/A",
            _ => "#VALUE!",
        };
}
