using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Columns;

/// <summary>What became of each column of a table, for the user to check.</summary>
/// <param name="Used">The columns that were read, in words, each with its role.</param>
/// <param name="Ignored">The others.</param>
/// <param name="First">The first move or route, as it was understood.</param>
internal sealed record ColumnAccount(
    IReadOnlyList<(Role Role, string Column)> Used,
    IReadOnlyList<string> Ignored,
    string? First = null
)
{
    /// <summary>The labelled lines that show it. Those with nothing to say are left out.</summary>
    public IEnumerable<(string Label, string Text)> Lines()
    {
        if (Used.Count > 0)
            yield return ("Columns", string.Join(", ", Used.Select(use => $"{use.Role.Word()} = {use.Column}")));
        if (Ignored.Count > 0)
            yield return ("Ignored", Phrase.List(Ignored, most: 40));
        if (First is not null)
            yield return ("First", First);
    }
}
