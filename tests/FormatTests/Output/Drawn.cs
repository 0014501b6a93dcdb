using System.Xml.Linq;
using Srflp.Formats.Output.Picture;

namespace Srflp.Tests;

/// <summary>Reads pictures and parts of the page.</summary>
internal static class Drawn
{
    public static string Plain(string text) =>
        text.Replace(Readable.NarrowSpace, ' ').Replace(Readable.NoBreakSpace, ' ');

    public static string[] Texts(XElement parent, string name) =>
        [.. parent.Descendants().Where(each => each.Name.LocalName == name).Select(each => Plain(each.Value))];

    public static IEnumerable<XElement> OfClass(XElement parent, string name) =>
        parent.Descendants().Where(each => each.Attribute("class")?.Value == name);

    public static XElement Rectangle(XElement group) => group.Elements().First(each => each.Name.LocalName == "rect");

    public static IEnumerable<string> OfBoxes(XElement row, string attribute) =>
        OfClass(row, "box").Select(box => Rectangle(box).Attribute(attribute)!.Value);

    public static IEnumerable<string> TableRows(Markup section) =>
        XElement
            .Parse($"{section}", LoadOptions.PreserveWhitespace)
            .Descendants("tr")
            .Skip(1)
            .Select(row => string.Join('|', Texts(row, "td")));
}
