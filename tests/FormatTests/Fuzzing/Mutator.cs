using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace Srflp.Tests.Fuzzing;

/// <summary>The pieces that a kind of text is made of, so that most mutations get past its outermost checks.</summary>
/// <param name="Token">Matches a value, which another may replace.</param>
/// <param name="Block">Matches a line, a list or an element, which may be dropped, repeated or replaced.</param>
/// <param name="Words">Awkward values.</param>
internal sealed record Syntax(Regex Token, Regex Block, string[] Words)
{
    private const string Numbers =
        "0 1 2 3 -1 -0 0.5 1e-9 1e-320 1e15 1e29 1e308 1e999 255 10000 16384 65536 1048576 2000000 2147483647 "
        + "2147483648 -2147483648 4294967296 9007199254740991 9223372036854775807 79228162514264337593543950336 "
        + "0.0000000000000000000000000000001 0.333333333333333333";

    public static Syntax Lines { get; } =
        new(
            new(@"[\w.]+|[^\w\s]"),
            new(@"(?m)^.*\n"),
            Of(
                "nan NA inf 1,5 1.500 1D+03 00 # % // \" ' , ; | \t \r \0 -> - = ( ) { } [ : x A é ß "
                    + "米 ３ 😀 \u200B 5% 3m 2mm 1ft 12/03/2026 31.02.2026 25:61 Total From To Length Route"
            )
        );

    public static Syntax Json { get; } =
        new(
            new(
                """
                "[^"\n]*"|[-\w.+]+
                """
            ),
            new(@"[\[{](?>[^\[\]{}]+|(?<open>[\[{])|(?<-open>[\]}]))*(?(open)(?!))[\]}]"),
            Of(
                """
                null true NaN [] {} [[]] [{}] [null] [0,1] {"":0} "" "\u0020" "\ud800" "\u0000" "1,500" "0" "é" "a" "A"
                """
            )
        );

    public static Syntax Xml { get; } =
        new(
            new("""(?<==")[^"]*|(?<=>)[^<]+"""),
            new(@"(?s)<([\w:.-]+)(?:\s[^>]*?)?(?:/>|>.*?</\1>)"),
            Of(
                " NaN INF true A0 A1:A1 B2:A1 A1:XFD1048576 XFE1 ZZZZZZZ9 #REF! _x0000_ ../x "
                    + "0000-00-00 PT99999999999H é"
            )
        );

    public static Syntax NumberFormat { get; } =
        new(
            new("."),
            new(@"\[[^\]]*\]|""[^""]*""|[^;]+"),
            Of(
                "\" \\ [ ] ; _ * @ # ? , . / % E+ e- [>1e999] [<=] [$-] [$€-407] [h] AM/PM "
                    + "General ss.000 ,,,,,,,,,,,, 米"
            )
        );

    private static string[] Of(string words) =>
        [.. $"{Numbers} {words}".Split(' ').Select(word => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(word)))];
}

/// <summary>Makes a few random changes to a sample.</summary>
internal static class Mutator
{
    private static readonly uint[] AwkwardWholes =
    [
        0,
        1,
        2,
        0x7F,
        0xFF,
        0x1000,
        0x7FFF,
        0xFFFF,
        0x7FFFFFFF,
        0x80000000,
        0xFFFFFFFE,
        0xFFFFFFFF,
    ];

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    /// <summary>Changes a text, with pieces of its own, of another sample, and of the syntax.</summary>
    public static byte[] Text(byte[] sample, byte[] other, Syntax syntax, Random random)
    {
        // In Latin-1 each byte is a letter, so any encoding survives.
        string text = Encoding.Latin1.GetString(sample);
        string donor = Encoding.Latin1.GetString(other);
        do
        {
            text = Change(text, random.Next(2) == 0 ? text : donor, syntax, random);
        } while (random.Next(3) == 0);
        return Encoding.Latin1.GetBytes(text);
    }

    /// <summary>Overwrites bytes and whole numbers where they stand, and now and then cuts the end off.</summary>
    public static byte[] Binary(byte[] sample, Random random)
    {
        byte[] bytes = [.. sample];
        Span<byte> whole = stackalloc byte[sizeof(uint)];
        do
        {
            int size = 1 << random.Next(3);
            int at = random.Next(bytes.Length - size);
            uint value = random.Next(2) == 0 ? random.Pick(AwkwardWholes) : (uint)(bytes[at] + random.Next(-9, 10));
            BinaryPrimitives.WriteUInt32LittleEndian(whole, value);
            whole[..size].CopyTo(bytes.AsSpan(random.Next(2) == 0 ? at : at - (at % size)));
        } while (random.Next(4) > 0);
        return random.Next(20) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }

    private static string Change(string text, string donor, Syntax syntax, Random random)
    {
        Range Piece(Regex pattern, string within)
        {
            int at = random.Next(within.Length + 1);
            var match = pattern.Match(within, at) is { Success: true } later ? later : pattern.Match(within);
            return match.Success ? match.Index..(match.Index + match.Length) : at..at;
        }

        string Replace(Range piece, string with) => text[..piece.Start] + with + text[piece.End..];
        var token = Piece(syntax.Token, text);
        var block = Piece(syntax.Block, text);
        int place = random.Next(text.Length + 1);
        return random.Next(16) switch
        {
            < 4 => Replace(token, random.Pick(syntax.Words)),
            < 7 => Replace(token, donor[Piece(syntax.Token, donor)]),
            7 => text[token].Length > 0 ? text.Replace(text[token], random.Pick(syntax.Words)) : text,
            8 => Replace(random.Next(2) == 0 ? token : block, ""),
            9 => Replace(block, text[block] + text[block]),
            10 or 11 => Replace(block, donor[Piece(syntax.Block, donor)]),
            12 => Replace(random.Next(2) == 0 ? token : block.Start..block.Start, donor[Piece(syntax.Block, donor)]),
            13 => Replace(random.Next(2) == 0 ? block : place..place, random.Pick(syntax.Words)),
            14 => Replace(place..Math.Min(place + 1, text.Length), $"{(char)random.Next(256)}"),
            _ => text[..place],
        };
    }
}
