using System.Buffers;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Columns;

/// <summary>The columns that the user named with <c>--columns</c>, each by its heading or letter.</summary>
internal sealed class ColumnChoices
{
    private const string NoColumn = "none";

    private static readonly SearchValues<char> UnfitForFlag = SearchValues.Create("\"$`\\!%=,");

    private readonly Dictionary<Role, string> choices = [];

    public ColumnChoices(ReadOptions options)
    {
        if (options.FlowColumn is { } amount)
            choices[Role.Amount] = amount;
        if (options.LengthColumn is { } length)
            choices[Role.Length] = length;
        if (options.Columns is { } list)
            Parse(list);
    }

    /// <summary>The roles in a table of flows for which a column is named.</summary>
    public IEnumerable<Role> FlowRoles => choices.Keys.Where(role => role.IsOfFlows() && this[role] is not null);

    /// <summary>Those of them that a list must have itself. Numbers may stand in a table of products.</summary>
    public IEnumerable<Role> ListRoles => FlowRoles.Where(role => role is not (Role.Amount or Role.PerLoad));

    /// <summary>The heading or letter that was given for a role, if any.</summary>
    public string? this[Role role] => IsNone(role) ? null : choices.GetValueOrDefault(role);

    /// <summary>Whether the user said that no column has this role.</summary>
    public bool IsNone(Role role) =>
        NoColumn.Equals(choices.GetValueOrDefault(role), StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the user has spoken on this role, either way.</summary>
    public bool Settles(Role role) => choices.ContainsKey(role);

    /// <summary>The flag that makes these choices, ready to paste into a shell.</summary>
    public static string Flag(params IEnumerable<(Role Role, string Column)> choices)
    {
        string list = string.Join(',', choices.Select(choice => $"{choice.Role.Word()}={choice.Column}"));
        bool isPlain = list.All(letter => char.IsLetterOrDigit(letter) || "=,_.-:/".Contains(letter));
        return isPlain ? $"--columns {list}" : $"--columns \"{list}\"";
    }

    public static string Flag(Role role, string? column) => Flag([(role, column ?? NoColumn)]);

    /// <summary>What to call a column in a flag: its heading, unless that is ambiguous or upsets a shell.</summary>
    public static string NameInFlag(Sheet sheet, int headingRow, int column)
    {
        const int LongestHeading = 40;
        var heading = sheet[headingRow, column];
        bool isUsable =
            heading.IsText
            && heading.Text.Length <= LongestHeading
            && heading.Key != NoColumn
            && !heading.Text.AsSpan().ContainsAny(UnfitForFlag)
            && Enumerable.Range(0, sheet.Width).Count(other => sheet[headingRow, other].Key == heading.Key) == 1;
        return isUsable ? heading.Text : sheet.Letters(column);
    }

    private void Parse(string list)
    {
        Role? last = null;
        foreach (string piece in list.Split(','))
        {
            string[] sides = piece.Split('=', 2, StringSplitOptions.TrimEntries);
            if (sides is [var word, { Length: > 0 } column] && RoleCalled(word) is { } role)
            {
                choices[role] = column;
                last = role;
            }
            else if (sides.Length == 1 && last is { } unfinished)
            {
                // The comma was part of a heading.
                choices[unfinished] += $",{piece}";
            }
            else
            {
                throw new SrflpException(
                    $"--columns takes ROLE=HEADING, with the roles {Phrase.List(Roles.Words)}, "
                        + $"and not {Phrase.Quote(piece)}"
                );
            }
        }
    }

    private static Role? RoleCalled(string word)
    {
        int index = Roles.Words.ToList().IndexOf(word.ToLowerInvariant());
        return index < 0 ? null : (Role)index;
    }
}
