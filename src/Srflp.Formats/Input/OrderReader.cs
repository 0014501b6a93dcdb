using System.Text.Json;
using Srflp.Formats.Input.Json;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Workbooks;

namespace Srflp.Formats.Input;

/// <summary>Reads an order: names or numbers from 1, typed as a list or kept in a file, such as a result.</summary>
internal static class OrderReader
{
    /// <summary>The facilities from left to right, numbered from 0.</summary>
    public static int[] Read(string listOrPath, Instance instance)
    {
        var names = new NameTable(instance.Names);
        bool isFile = listOrPath == "-" || File.Exists(listOrPath);
        if (
            !isFile
            && Path.GetExtension(listOrPath).ToLowerInvariant() is ".json" or ".csv" or ".txt" or ".xlsx"
            && !listOrPath.Contains(',')
            && names.Find(listOrPath) is null
        )
            throw new SrflpException($"{listOrPath}: there is no such file");
        using var source = isFile ? Source.Open(listOrPath) : null;
        string place = source?.Name ?? "the order";
        if (source is not null && Workbook.Recognises(source.Head))
            return Checked(place, FromWorkbook(source, names), names);
        string text = source is null ? listOrPath : TextDecoder.Decode(place, source.ReadAll());
        if (string.IsNullOrWhiteSpace(text))
            throw new SrflpException($"{place} is empty");
        return Checked(
            place,
            isFile && JsonFile.Recognises(text) ? FromJson(place, text, names) : FromText(place, text, names),
            names
        );
    }

    private static int[] Checked(string place, List<Entry> entries, NameTable names)
    {
        // Names come first, since a result outlives a sorting of the flow file's rows.
        int?[] order =
        [
            .. entries.Select(entry =>
                entry.Name is null ? null : names.Find(entry.Name) ?? names.Find(FormulaGuard.Remove(entry.Name))
            ),
        ];
        bool namesAreNumbers =
            entries.All(entry => entry.Name == entry.Number)
            || names.All.Index().All(name => name.Item == $"{name.Index + 1}");
        var seen = new bool[names.Count];
        for (int slot = 0; slot < order.Length; slot++)
        {
            var (name, number, where) = entries[slot];
            if (
                order[slot] is null
                && (name is null || namesAreNumbers)
                && int.TryParse(number, out int given)
                && given >= 1
                && given <= names.Count
            )
                order[slot] = given - 1;
            if ((order[slot] ?? (number is null ? names.FindOrNumber(name!) : null)) is not { } facility)
                throw new SrflpException($"{where()}: {names.Unknown(name ?? number!)}");
            if (seen[facility])
                throw new SrflpException($"{where()}: {Phrase.Quote(names[facility])} comes twice");
            (order[slot], seen[facility]) = (facility, true);
        }
        if (order.Length < names.Count)
            throw new SrflpException(
                $"{place} has {order.Length} of the {names.Count} facilities, and lacks {Phrase.List(names.All.Where((_, facility) => !seen[facility]))}"
            );
        return Array.ConvertAll(order, facility => facility!.Value);
    }

    private static List<Entry> FromJson(string file, string text, NameTable names)
    {
        using var json = new JsonFile(file, text);
        var order = json.Root.ValueKind == JsonValueKind.Array ? json.Root : JsonFile.Member(json.Root, "order");
        if (order is not { ValueKind: JsonValueKind.Array } list)
            throw json.Unexpected(order ?? json.Root, "a result, with its \"order\"");
        List<string?> labels =
            JsonFile.Member(json.Root, "facilities") is { ValueKind: JsonValueKind.Array } facilities
            && facilities.GetArrayLength() == list.GetArrayLength()
                ?
                [
                    .. facilities
                        .EnumerateArray()
                        .Select(facility =>
                            JsonFile.Member(facility, "name") is { } name ? json.Text(name, "a name") : null
                        ),
                ]
                : [];
        return
        [
            .. list.EnumerateArray()
                .Select(
                    (item, slot) =>
                    {
                        string value = json.Text(item, $"a name, or a number from 1 to {names.Count}");
                        bool isResult =
                            item.ValueKind == JsonValueKind.Number && json.Root.ValueKind == JsonValueKind.Object;
                        return new Entry(
                            isResult ? labels.ElementAtOrDefault(slot) : value,
                            isResult ? value : null,
                            () => $"{file}, place {slot + 1} of the order"
                        );
                    }
                ),
        ];
    }

    /// <summary>The reading of the text that names the most facilities.</summary>
    private static List<Entry> FromText(string place, string text, NameTable names)
    {
        if (text.Trim() is ['[', .. var inner, ']'] && names.Find(inner.Split(',')[0]) is not null)
            text = inner;
        text = string.Join(
            '\n',
            text.Split('\n').Select(line => line.StartsWith("# ", StringComparison.Ordinal) ? "" : line)
        );
        var sheets = DelimitedText
            .Readings(place, text)
            .Prepend(DelimitedText.Read(place, text, ','))
            .Append(DelimitedText.Read(place, text.Replace("->", ">").Replace('→', '>'), '>'));
        return sheets
            .Select(sheet => FromTable(sheet, names) ?? FromCells(sheet))
            .MaxBy(entries =>
                (
                    entries.Count(entry => entry.Number is not null || names.FindOrNumber(entry.Name!) is not null),
                    -entries.Count
                )
            )!;
    }

    /// <summary>
    /// Of several sheets any might list the facilities, in an order that means nothing, so there must be just one.
    /// </summary>
    private static List<Entry> FromWorkbook(Source source, NameTable names) =>
        Workbook.Read(source.Name, source.ReadAll(), []).Where(sheet => sheet.Width > 0).ToList() is [var only]
            ? FromTable(only, names) ?? FromCells(only)
            : throw new SrflpException(
                $"{source.Name}: expected a workbook with the order on its only sheet that is not empty"
            );

    private static List<Entry> FromCells(Sheet sheet) =>
        [
            .. Enumerable
                .Range(0, sheet.Height)
                .SelectMany(row =>
                    sheet
                        .Row(row)
                        .Where(cell => !cell.IsBlank)
                        .Select(cell => new Entry(cell.Text, null, () => sheet.Lines is null
                                ? sheet.Place(row, Array.IndexOf(sheet.Row(row), cell))
                            : sheet.Height == 1 ? sheet.File
                            : $"{sheet.File}, line {sheet.Lines[row]}"))
                ),
        ];

    /// <summary>
    /// A table with a column of names or numbers. If it has slots, they give the order, however the rows were sorted.
    /// </summary>
    private static List<Entry>? FromTable(Sheet sheet, NameTable names)
    {
        for (int top = 0; top < Math.Min(sheet.Height - 1, 20); top++)
        {
            int Column(params string[] keys) =>
                Array.FindIndex(sheet.Row(top), cell => keys.Contains(cell.Key) && names.FindKey(cell.Key) is null);
            int name = Column("name", "facility", "machine", "station"),
                number = Column("number"),
                slot = Column("slot");
            if (name < 0 && number < 0)
                continue;
            var rows = Enumerable
                .Range(top + 1, sheet.Height - top - 1)
                .Where(row =>
                    (!sheet[row, name].IsNothing || !sheet[row, number].IsNothing)
                    && sheet[row, Math.Max(name, number)].Key != sheet[top, Math.Max(name, number)].Key
                )
                .ToList();
            if (slot >= 0 && rows.FindIndex(row => !sheet[row, slot].IsNumber) is >= 0 and int bad)
                throw sheet.Unexpected(rows[bad], slot, "a slot");
            return
            [
                .. rows.OrderBy(row => sheet[row, slot].Number.Roughly)
                    .Select(row => new Entry(
                        sheet[row, name].IsBlank ? null : sheet[row, name].Text,
                        sheet[row, number].IsBlank ? null : sheet[row, number].Key,
                        () => sheet.Place(row, name < 0 ? number : name)
                    )),
            ];
        }
        return null;
    }

    /// <summary>A name, which may be a number if there is no other, and the number that a result gives.</summary>
    private readonly record struct Entry(string? Name, string? Number, Func<string> Where);
}
