using System.Text.Json;
using Srflp.Formats.Files;
using Srflp.Formats.Input.Json;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Layouts;

/// <summary>Reads a layout: names or numbers from 1, typed as a list or kept in a file, such as a result.</summary>
internal sealed class OrderReader
{
    private const Meaning NameOfLayout = Meaning.Layout | Meaning.Position;

    private static readonly string[] FileEndings = [".json", ".csv", ".txt", ".xlsx", ".xls", ".ods"];

    private readonly InstanceFile flows;
    private readonly NameTable names;
    private readonly bool isToday;

    private OrderReader(InstanceFile flows, bool isToday)
    {
        this.isToday = isToday;
        this.flows = flows;
        names = flows.NamesAndCodes();
    }

    /// <param name="listOrFile">The layout.</param>
    /// <param name="flows">The facilities.</param>
    /// <param name="isToday">Whether it is today's layout, whose table of starts may lack new facilities.</param>
    public static GivenLayout Read(InputFile listOrFile, InstanceFile flows, bool isToday = false)
    {
        var reader = new OrderReader(flows, isToday);
        var file = listOrFile.SplitSheet().File;
        if (file.Path is { } path && path != UserPath.Standard && !UserPath.IsFile(path))
            return reader.ReadList(listOrFile.Name);
        var layout = reader.ReadFile(file, listOrFile);
        InstanceReader.ReleaseMemoryAfter(flows.Instance.Count);
        return layout;
    }

    /// <summary>
    /// Whether a sheet seems to hold a layout: it is called so and lists the facilities, or it has starts.
    /// </summary>
    public static bool SeemsLayout(Sheet sheet, InstanceFile flows)
    {
        var listing = new OrderReader(flows, isToday: true).FromSheet(sheet);
        return listing.IsLikeLayout && (IsCalledLayout(sheet) || listing.HasStarts);
    }

    public static bool IsCalledLayout(Sheet sheet) =>
        sheet.Name is { } name && new Heading(name).Mentions(NameOfLayout);

    private bool Suits(Listing listing) => isToday ? listing.SuitsToday : listing.IsComplete;

    /// <summary>A listing that has every facility it must, or else the one whose faults are the most telling.</summary>
    private Listing Best(IEnumerable<Listing> listings)
    {
        return listings.MaxBy(Rank)!;

        (bool, bool, bool, (int, int), bool) Rank(Listing listing)
        {
            bool suits = Suits(listing);
            return (suits, listing.IsHeaded, suits && listing.HasStarts, listing.Merit, listing.HasPositions);
        }
    }

    private GivenLayout ReadList(string list)
    {
        bool looksLikeFile = FileEndings.Contains(Path.GetExtension(list).ToLowerInvariant()) && !list.Contains(',');
        if (looksLikeFile && names.Find(list) is null)
            throw new SrflpException($"{list}: there is no such file");
        return FromText("the order", list).Resolve("the order", flows, isToday);
    }

    private GivenLayout ReadFile(InputFile file, InputFile given)
    {
        using var source = Source.Open(file);
        if (GivenWorkbook.From(source, given, flows) is { } workbook)
        {
            var sheet = SheetOfLayout(source.Name, workbook);
            return FromSheet(sheet).Resolve(source.Name, flows, isToday) with { Sheet = sheet };
        }
        byte[] bytes = source.ReadAll();
        if (flows.Instance.Count > InputLimits.MatrixFacilities && LongResult.TryRead(bytes, names) is { } order)
            return GivenLayout.Of(Placement.Packed(order), source.Name);
        string text = TextDecoder.Decode(source.Name, bytes);
        var listing = JsonFile.Recognises(text) ? FromJson(source.Name, text) : FromText(source.Name, text);
        return listing.Resolve(source.Name, flows, isToday);
    }

    private Listing FromJson(string file, string text)
    {
        using var json = new JsonFile(file, text);
        bool isBareList = json.Root.ValueKind == JsonValueKind.Array;
        var order = isBareList ? json.Root : JsonFile.Member(json.Root, "order");
        if (order is not { ValueKind: JsonValueKind.Array } list)
            throw json.Unexpected(order ?? json.Root, "a result, with its \"order\"");
        var labels = NamesInResult(json, list.GetArrayLength());
        List<ListedFacility> entries = [];
        foreach (var (slot, item) in list.EnumerateArray().Index())
        {
            string value = json.Text(item, $"a name, or a number from 1 to {names.Count}");
            string Place() => $"{file}, place {slot + 1} of the order";
            bool isNumberInResult = item.ValueKind == JsonValueKind.Number && !isBareList;
            entries.Add(
                isNumberInResult ? new(labels.ElementAtOrDefault(slot), value, Place) : new(value, null, Place)
            );
        }
        if (isBareList)
            return new(entries, names);
        if (
            JsonFile.Member(json.Root, "positions")?.ValueKind == JsonValueKind.True
            || ListOf(json, "starts") is not null
        )
            entries = WithStarts(file, json, entries);
        return new(WithRows(json, entries), names);
    }

    private static JsonElement? ListOf(JsonFile json, string name) =>
        JsonFile.Member(json.Root, name) is { ValueKind: JsonValueKind.Array } list ? list : null;

    /// <summary>A result has a field in each of its facilities, where a record of <c>bench</c> has one list.</summary>
    private static List<JsonElement> NumbersFor(JsonFile json, string field, int count)
    {
        var inRecord = ListOf(json, $"{field}s");
        var holder = inRecord ?? ListOf(json, "facilities");
        if (holder is not { } list || list.GetArrayLength() != count)
            throw json.Unexpected(holder ?? json.Root, $"a list of {count} \"facilities\", with their {field}s");
        return [.. list.EnumerateArray().Select(NumberIn)];

        JsonElement NumberIn(JsonElement item) =>
            (inRecord is null ? JsonFile.Member(item, field) : item) is { ValueKind: JsonValueKind.Number } number
                ? number
                : throw json.Unexpected(item, $"a facility with a number for its \"{field}\"");
    }

    /// <summary>The entries of a result, each with its row if the result is for two.</summary>
    private static List<ListedFacility> WithRows(JsonFile json, List<ListedFacility> entries)
    {
        bool HasRow(JsonElement facility) => JsonFile.Member(facility, "row") is not null;
        int RowOf(JsonElement row) =>
            row.GetDouble() is 1 or 2 ? (int)row.GetDouble() : throw json.Unexpected(row, "1 or 2 for a \"row\"");

        if (ListOf(json, "rows") is null && ListOf(json, "facilities")?.EnumerateArray().Any(HasRow) != true)
            return entries;
        var rows = NumbersFor(json, "row", entries.Count);
        return [.. entries.Zip(rows, (entry, row) => entry with { Row = RowOf(row) })];
    }

    /// <summary>The entries of a result that has positions, each with its start.</summary>
    private static List<ListedFacility> WithStarts(string file, JsonFile json, List<ListedFacility> entries)
    {
        string? unit = UnitOfResult(json);
        List<ListedFacility> placed = [];
        foreach (var (slot, start) in NumbersFor(json, "start", entries.Count).Index())
        {
            string Place() => $"{file}, the start of facility {slot + 1}";
            placed.Add(entries[slot] with { Position = new(start.GetDouble(), unit, Anchor.Start, Place) });
        }
        return placed;
    }

    private static string? UnitOfResult(JsonFile json)
    {
        if (
            JsonFile.Member(json.Root, "input") is not { } input
            || JsonFile.Member(input, "length_unit") is not { } unit
        )
            return null;
        string? symbol = Units.Find(json.Text(unit, "a unit of length"));
        return Units.Millimetres(symbol) is null ? throw json.Unexpected(unit, "a unit of length") : symbol;
    }

    private static List<string?> NamesInResult(JsonFile json, int count)
    {
        var facilities = JsonFile.Member(json.Root, "facilities");
        if (facilities is not { ValueKind: JsonValueKind.Array } list || list.GetArrayLength() != count)
            return [];
        string? NameOf(JsonElement facility) =>
            JsonFile.Member(facility, "name") is { } name ? json.Text(name, "a name") : null;
        return [.. list.EnumerateArray().Select(NameOf)];
    }

    private Listing FromText(string file, string text)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw new SrflpException($"{file} is empty");
        if (text.Trim() is ['[', .. var items, ']'] && names.Find(items.Split(',')[0]) is not null)
            text = items;
        var withoutComments = text.Split('\n')
            .Select(line => line.StartsWith("# ", StringComparison.Ordinal) ? "" : line);
        text = string.Join('\n', withoutComments);
        var byCommas = DelimitedText.Read(file, text, ',');
        var byArrows = DelimitedText.Read(file, text.Replace("->", ">").Replace('→', '>'), '>');
        return Best(DelimitedText.Readings(file, text).Prepend(byCommas).Append(byArrows).Select(FromSheet));
    }

    /// <summary>
    /// Many sheets list the facilities in an order that means nothing. So among several, one must be called Today or
    /// the like, or have positions.
    /// </summary>
    private Sheet SheetOfLayout(string file, GivenWorkbook workbook)
    {
        if (workbook is { Sheets: [var only], FlowSheet: null })
            return only;
        var called = SheetNames.About(workbook.Sheets, NameOfLayout);
        called.RemoveAll(sheet => sheet.Name == workbook.FlowSheet);
        if (called is [var named])
            return named;
        var visible = workbook
            .Sheets.Where(sheet => !sheet.IsHidden)
            .Select(sheet => (Sheet: sheet, Listing: FromSheet(sheet)));
        var positioned = visible.Where(each => each.Listing.HasPositions && Suits(each.Listing)).ToList();
        if (positioned.Exists(each => each.Listing.IsComplete))
            positioned.RemoveAll(each => !each.Listing.IsComplete);
        return positioned is [var one] ? one.Sheet : throw workbook.WhichSheet(file, "the layout");
    }

    private Listing FromSheet(Sheet sheet)
    {
        var tables = LayoutTables.Propose(sheet, names, flows, isToday).ToList();
        var withStarts = tables.FindAll(table => table.HasStarts);
        int placed = withStarts.SelectMany(table => table.Facilities).Distinct().Count();
        foreach (var table in withStarts)
            table.IsFragment |= table.Merit.Found < placed;
        return Best(tables.Append(FromCells(sheet)));
    }

    /// <summary>Every cell is a facility, in the order of reading.</summary>
    private Listing FromCells(Sheet sheet)
    {
        string Place(int row, int column)
        {
            if (sheet.Lines is null)
                return sheet.Place(row, column);
            return sheet.Height == 1 ? sheet.File : $"{sheet.File}, line {sheet.Lines[row]}";
        }

        var entries =
            from row in Enumerable.Range(0, sheet.Height)
            from column in Enumerable.Range(0, sheet.RowLength(row))
            where !sheet[row, column].IsBlank
            select new ListedFacility(sheet[row, column].Text, null, () => Place(row, column));
        return new([.. entries], names);
    }
}
