using System.Globalization;
using System.Text;
using System.Xml;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>
/// Walks an XML part once, from element to element. Names are taken without their namespaces, which differ between
/// the kinds of OOXML. Of alternate content, only the fallback is seen: its choices need extensions.
/// </summary>
internal sealed class XmlPart(Stream stream) : IDisposable
{
    private readonly XmlReader xml = XmlReader.Create(stream, new() { CloseInput = true, CheckCharacters = false });

    public string Name => xml.LocalName;

    /// <summary>The text that <see cref="NextNodeIn"/> has stopped at, or null at an element.</summary>
    public string? TextNode => xml.NodeType == XmlNodeType.Element ? null : xml.Value;

    /// <summary>An attribute that has no prefix.</summary>
    public string? this[string name] => xml.GetAttribute(name);

    /// <summary>An attribute with any prefix. Of several with the same name, the last is taken.</summary>
    public string? Prefixed(string name)
    {
        string? value = null;
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == name && xml.Prefix is not ("" or "xmlns"))
                value = xml.Value;
        }
        xml.MoveToElement();
        return value;
    }

    public static int? Whole(string? text) =>
        string.IsNullOrEmpty(text) ? null : int.Parse(text, CultureInfo.InvariantCulture);

    public static bool IsTrue(string? text) => text is "1" or "true";

    public static bool IsZero(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && number == 0;

    /// <summary>The present element, as the scope of a walk through what it holds.</summary>
    public Scope Enter() => new(xml.Depth, xml.IsEmptyElement);

    public bool NextElement() => NextElementIn(new(Depth: -1, IsEmpty: false));

    /// <summary>Moves to the next element at any depth within the scope, and says whether there is one.</summary>
    public bool NextElementIn(Scope scope)
    {
        while (NextNodeIn(scope))
        {
            if (xml.NodeType == XmlNodeType.Element)
                return true;
        }
        return false;
    }

    /// <summary>Moves to the next element or text within the scope, and says whether there is one.</summary>
    public bool NextNodeIn(Scope scope)
    {
        while (!scope.IsEmpty && xml.Read() && xml.Depth > scope.Depth)
        {
            if (xml.Depth > InputLimits.Depth)
                throw new InvalidDataException($"its XML is nested deeper than the limit of {InputLimits.Depth}");
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == "Choice" && this["Requires"] is not null)
                Skip();
            else if (xml.NodeType is not (XmlNodeType.EndElement or XmlNodeType.Comment))
                return true;
        }
        return false;
    }

    /// <summary>Passes over all that the present element holds.</summary>
    public void Skip()
    {
        var scope = Enter();
        while (NextNodeIn(scope)) { }
    }

    /// <summary>All the text that the present element holds.</summary>
    public string ReadText()
    {
        var scope = Enter();
        string first = NextNodeIn(scope) ? TextNode ?? "" : "";
        StringBuilder? joined = null;
        while (xml.Depth > scope.Depth && NextNodeIn(scope))
        {
            joined ??= new(first);
            joined.Append(TextNode);
        }
        return joined?.ToString() ?? first;
    }

    public void Dispose() => xml.Dispose();

    public readonly record struct Scope(int Depth, bool IsEmpty);
}
