using System.Globalization;
using static Srflp.Formats.Input.Workbooks.NumberFormat;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>The styles of an OpenDocument spreadsheet, as far as they give numbers a unit or hide a sheet.</summary>
internal sealed class OdsStyles
{
    private const string ValueInCondition = "value()";

    private readonly Dictionary<string, DataStyle> dataStyles = [];
    private readonly Dictionary<string, (string? DataStyle, string? Parent)> cellStyles = [];
    private readonly Dictionary<string, NumberFormat?> formats = [];
    private readonly HashSet<string> hiddenSheetStyles = [];

    public bool HidesSheet(string? style) => hiddenSheetStyles.Contains(style ?? "");

    /// <summary>Takes in the present element, if it is a style.</summary>
    public void Read(XmlPart xml)
    {
        if (xml.Name == "style")
            ReadStyle(xml);
        else if (xml.Name is "number-style" or "currency-style" or "percentage-style" or "text-style")
            ReadDataStyle(xml);
    }

    /// <summary>The number format of a cell style, or null if it has none that shows more than digits.</summary>
    public NumberFormat? FormatOf(string? cellStyle)
    {
        if (cellStyle is null)
            return null;
        if (!formats.TryGetValue(cellStyle, out var format))
        {
            format = DataStyleOf(cellStyle) is { IsBare: false } style ? Format(style) : null;
            formats[cellStyle] = format;
        }
        return format;
    }

    private DataStyle? DataStyleOf(string cellStyle)
    {
        for (int depth = 0; depth < InputLimits.Depth && cellStyles.TryGetValue(cellStyle, out var style); depth++)
        {
            if (style.DataStyle is not null)
                return dataStyles.GetValueOrDefault(style.DataStyle);
            cellStyle = style.Parent ?? "";
        }
        return null;
    }

    /// <summary>A style hands numbers that meet its conditions to others, and shows the rest itself.</summary>
    private NumberFormat Format(DataStyle style)
    {
        List<Section> sections = [];
        foreach (var (condition, name) in style.Maps)
        {
            if (dataStyles.TryGetValue(name, out var other))
                sections.Add(new(condition, other.Style));
        }
        return new([.. sections, new(Condition: null, style.Style)], style.IsForText ? style.Style : null);
    }

    private void ReadStyle(XmlPart xml)
    {
        string name = xml.Prefixed("name") ?? "";
        if (xml.Prefixed("family") == "table-cell")
            cellStyles[name] = (xml.Prefixed("data-style-name"), xml.Prefixed("parent-style-name"));
        var style = xml.Enter();
        while (xml.NextElementIn(style))
        {
            if (xml.Name == "table-properties" && xml.Prefixed("display") == "false")
                hiddenSheetStyles.Add(name);
        }
    }

    private void ReadDataStyle(XmlPart xml)
    {
        var style = new DataStyle(xml.Name);
        dataStyles[xml.Prefixed("name") ?? ""] = style;
        var scope = xml.Enter();
        while (xml.NextElementIn(scope))
            style.Read(xml);
    }

    private sealed class DataStyle(string element)
    {
        // No program writes more, and each is tried for every cell.
        private const int MostMaps = 16;

        private readonly List<string> before = [];
        private readonly List<string> after = [];
        private bool hasDigits;
        private double divisor = 1;

        public List<(Comparison Condition, string Style)> Maps { get; } = [];

        public bool IsForText => element == "text-style";

        public bool IsBare => before.Count + after.Count + Maps.Count == 0;

        public NumberStyle Style =>
            field ??= element switch
            {
                "currency-style" => NumberStyle.Money,
                "percentage-style" => NumberStyle.Percentage,
                _ => NumberStyle.Labelled(string.Concat(before), string.Concat(after), divisor),
            };

        public void Read(XmlPart xml)
        {
            switch (xml.Name)
            {
                case "number" or "scientific-number" or "fraction" or "text-content":
                    hasDigits = true;
                    string? factor = xml.Prefixed("display-factor");
                    if (double.TryParse(factor, CultureInfo.InvariantCulture, out double stated) && stated > 0)
                        divisor = stated;
                    break;
                case "text" or "currency-symbol":
                case "embedded-text" when xml.Prefixed("position") == "0":
                    (hasDigits ? after : before).Add(xml.ReadText());
                    break;
                case "map" when Maps.Count < MostMaps:
                    if (Comparison.TryParse(xml.Prefixed("condition")?.Replace(ValueInCondition, "")) is { } condition)
                        Maps.Add((condition, xml.Prefixed("apply-style-name") ?? ""));
                    break;
            }
        }
    }
}
