using System.Text;

namespace Srflp.Formats.Input.Numeric;

/// <summary>One of the first lines of a text, with its fields parted by blanks or commas.</summary>
internal sealed class OutlineLine
{
    private const int MostKeptBytes = 400;

    private readonly double[] numbers;

    public OutlineLine(LineScanner scanner)
    {
        var line = scanner.BeforeComment;
        var whole = scanner.Line;
        Text = Encoding.UTF8.GetString(whole[..Math.Min(whole.Length, MostKeptBytes)]).Trim();
        Commas = scanner.Content.Count((byte)',');
        HasEmptyCell = line.TrimStart((byte)' ') is [(byte)',' or (byte)'\t', ..] || line.IndexOf("\t\t"u8) >= 0;
        numbers = new double[scanner.Count];
        for (int field = 0; field < scanner.Count; field++)
        {
            if (scanner.IsNumber(field, out numbers[field]))
            {
                HasGroupedLook |= NumberToken.MayBeGrouped(scanner[field]);
                HasClearPoint |= scanner[field].Contains((byte)'.') && !NumberToken.MayBeGrouped(scanner[field]);
                continue;
            }
            numbers[field] = double.NaN;
            HasWords |= !NumberToken.IsDiagonalFiller(scanner[field]);
        }
    }

    /// <summary>The beginning of the line.</summary>
    public string Text { get; }

    public int Count => numbers.Length;

    public int Commas { get; }

    /// <summary>Whether a field is neither a number nor a word such as inf.</summary>
    public bool HasWords { get; }

    /// <summary>Whether it begins with a separator, or has two tabs running, as rows of a spreadsheet do.</summary>
    public bool HasEmptyCell { get; }

    /// <summary>Whether it has a number like 1.500.</summary>
    public bool HasGroupedLook { get; }

    /// <summary>Whether it has a number whose point can only be a decimal mark.</summary>
    public bool HasClearPoint { get; }

    public bool IsBlankSeparatedNumbers => !HasWords && Commas == 0;

    public bool IsWholeNumbers => Array.TrueForAll(numbers, double.IsInteger);

    /// <summary>A field's number, or NaN if it is none.</summary>
    public double this[int field] => field < Count ? numbers[field] : double.NaN;

    public bool Contains(double number) => Array.IndexOf(numbers, number) >= 0;
}
