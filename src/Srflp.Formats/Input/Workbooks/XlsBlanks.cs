using System.Buffers.Binary;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>A cell with an error such as #REF!, or if that is null a formula whose stored result is empty.</summary>
internal readonly record struct SeemingBlank(int Row, int Column, string? Error);

/// <summary>
/// Finds the cells of an .xls workbook that ExcelDataReader gives as empty, and that are not. The workbook is a row of
/// records, each a type, a size and that many bytes. Its first part says where each sheet's records begin.
/// </summary>
internal static class XlsBlanks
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
        Password = 0x002F,
        SheetPlace = 0x0085,
        BooleanOrError = 0x0205,
        Beginning = 0x0809,
    }

    /// <summary>Those of each worksheet in turn, or null if the records are encrypted or not found.</summary>
    public static List<List<SeemingBlank>>? Find(byte[] file)
    {
        // Excel 5 and 95 use the second name.
        var container = new CompoundFile(file);
        if ((container.Stream("Workbook") ?? container.Stream("Book")) is not { } records)
            return null;

        List<List<SeemingBlank>> sheets = [];
        foreach (var (type, data) in PartAt(records, start: 0))
        {
            if (type == RecordType.Password)
                return null;

            // The sheet's place, whether it is hidden, and its kind.
            if (type == RecordType.SheetPlace && data.Span is [_, _, _, _, _, WorksheetKind, ..])
                sheets.Add(BlanksOfSheet(records, BinaryPrimitives.ReadInt32LittleEndian(data.Span)));
        }
        return sheets;
    }

    private static List<SeemingBlank> BlanksOfSheet(byte[] records, int start)
    {
        List<SeemingBlank> blanks = [];
        foreach (var (type, data) in PartAt(records, start))
        {
            if (data.Length < ValueAt)
                continue;
            int row = WordAt(data.Span, 0);
            int column = WordAt(data.Span, 2);
            var value = data.Span[ValueAt..];
            if (ErrorCode(type, value) is { } code)
                blanks.Add(new SeemingBlank(row, column, TextOf(code)));
            else if (type == RecordType.Formula && value is [EmptyResult, _, _, _, _, _, NoNumber, NoNumber, ..])
                blanks.Add(new SeemingBlank(row, column, Error: null));
        }
        return blanks;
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
