using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Output;

namespace Srflp.App;

/// <summary>
/// A warning or a refusal for the page. The readers write for the command, so each flag that they name is replaced by
/// its control. Flags with values, such as "--sheet "Q2" --range A1:C9", become one button that sets them all.
/// </summary>
internal static partial class Message
{
    /// <summary>What a user wrote is in quotes, and is passed over.</summary>
    [GeneratedRegex(@"""[^""]*""|(?<=^|[\s(])--(?<flag>[a-z]+(?:-[a-z]+)*)(?: (?:FILE|N|[A-Za-z-]+=HEADING)\b)?")]
    private static partial Regex FlagOrQuotation { get; }

    [GeneratedRegex(@"^(?:sheet (?<sheet>"".*?""), |line (?<line>\d+)(?:, )?)(?:cell (?<cell>[A-Z]+\d+))?")]
    private static partial Regex Place { get; }

    [GeneratedRegex(@"^[^,:;""]*\.[A-Za-z]{3,5}\b")]
    private static partial Regex FileNameAtStart { get; }

    /// <param name="text">The message, as the command would show it.</param>
    /// <param name="file">The flows, if the message stands beside their cells.</param>
    public static JsonObject Of(string text, FlowFile? file = null)
    {
        JsonObject? cause = null;
        if (file is not null && text.StartsWith($"{file.Study.Flows.Name}, ", StringComparison.Ordinal))
        {
            text = text[(file.Study.Flows.Name.Length + ", ".Length)..];
            cause = Cause(Place.Match(text), file.Sheets);
        }
        text = string.Join('\n', text.Split('\n').Select(PlainText.Printable));
        return new() { ["pieces"] = Pieces(AsSentence(text)).ToJson(View), ["cause"] = cause };
    }

    /// <summary>The name of a file keeps its letters.</summary>
    private static string AsSentence(string text)
    {
        if (text is [>= 'a' and <= 'z', ..] && !FileNameAtStart.IsMatch(text))
            text = char.ToUpperInvariant(text[0]) + text[1..];
        return text is [.., '.' or '?'] ? text : $"{text}.";
    }

    private static JsonObject? Cause(Match place, IReadOnlyList<Sheet> sheets)
    {
        string name = place.Groups["sheet"].Value;
        int sheet = sheets.ToList().FindIndex(each => (each.Name is null ? "" : Phrase.Quote(each.Name)) == name);
        if (sheet < 0 || Area.Address(place.Groups["cell"].Value) is not var (row, column))
            return null;
        return new()
        {
            ["sheet"] = sheet,
            ["row"] = row,
            ["column"] = column,
        };
    }

    private static List<Piece> Pieces(string text)
    {
        List<Piece> pieces = [];
        int done = 0;
        foreach (Match match in FlagOrQuotation.Matches(text))
        {
            string flag = match.Groups["flag"].Value;
            if (match.Index < done || !Controls.ByFlag.TryGetValue(flag, out var control))
                continue;
            string between = text[done..match.Index];
            done = match.Index + match.Length;
            string? value = ValueAt(text[done..], control);
            done += value is null ? 0 : " ".Length + value.Length;

            var piece = value is null ? Mention(control) : Proposal(flag, control, value.Trim('"'));
            if (between == " " && value is not null && pieces is [.., { Settings: [_, ..] } last])
                pieces[^1] = last with
                {
                    Text = $"{last.Text}, {piece.Text}",
                    Settings = [.. last.Settings, .. piece.Settings],
                };
            else
                pieces.AddRange(new(between, null, []), piece);
        }
        return [.. pieces, new(text[done..], null, [])];
    }

    private static string? ValueAt(string rest, Control control) =>
        control.Value is { } pattern && Regex.Match(rest, $@"^ ({pattern})(?!\w)") is { Success: true } match
            ? match.Groups[1].Value
            : null;

    private static Piece Mention(Control control) => new(control.Label, control.Id, []);

    private static Piece Proposal(string flag, Control control, string value)
    {
        var (option, prefix) = control.Option ?? (flag, "");
        return new($"{control.Label}: {prefix}{value}", control.Id, [(option, prefix + value)]);
    }

    private static JsonObject View(Piece piece) =>
        new()
        {
            ["text"] = piece.Text,
            ["control"] = piece.Control,
            ["settings"] = piece.Settings.ToJson(setting => new JsonArray(setting.Option, setting.Value)),
        };

    private sealed record Piece(string Text, string? Control, (string Option, string Value)[] Settings);
}
