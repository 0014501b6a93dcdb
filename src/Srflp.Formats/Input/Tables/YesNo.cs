using Srflp.Formats.Input.Names;

namespace Srflp.Formats.Input.Tables;

/// <summary>Reads a cell that answers its heading with yes or no.</summary>
internal static class YesNo
{
    private static readonly HashSet<string> Yes = Keys(
        "1 x × ✓ ✔ ☑ √ ● • * y yes true j ja wahr oui vrai si sí sì sim verdadero verdadeiro vero waar sant tak ano "
            + "igen evet kyllä да истина 是 はい ○ 〇 예"
    );

    private static readonly HashSet<string> No = Keys(
        "0 ☐ n no false nein falsch non faux não nao falso nee onwaar nej nei nie ne nem hayır ei нет ложь 否 いいえ 아니오"
    );

    /// <summary>An empty cell is a no. Null for whatever is neither.</summary>
    public static bool? Of(Cell cell)
    {
        if (cell.IsNothing || No.Contains(cell.Key))
            return false;
        return Yes.Contains(cell.Key) ? true : null;
    }

    private static HashSet<string> Keys(string words) => [.. words.Split(' ').Select(NameKey.Of)];
}
