using System.Text;
using System.Text.Json;

namespace Srflp.Tests.Input;

/// <summary>A random shop that can write itself in every form.</summary>
internal sealed class Shop
{
    private static readonly string[] Words =
    [
        "Saw",
        "Paint booth",
        "Fräse",
        "焊接",
        "R&D",
        "Mill 1",
        "Mill 2",
        "Dock, north",
        "6\" lathe",
        "Oven #2",
        "A",
        "X",
        "Line",
        "Cut to length",
        "QC/test",
        "Store; cold",
    ];

    private readonly Random random;

    public Shop(int seed, bool numbered = false)
    {
        random = new(seed);
        int n = random.Next(4, 10);
        string[] pool = random.Next(4) == 0 ? [.. Enumerable.Range(1, 20).Select(number => $"{number}")] : Words;
        Names = numbered ? [.. Enumerable.Range(1, n).Select(number => $"{number}")] : Shuffled(pool)[..n];
        Lengths = [.. Names.Select(_ => random.Next(1, 900) / 20m)];
        Matrix =
        [
            .. Names.Select(
                (_, a) =>
                    Names
                        .Select(
                            (_, b) =>
                                a == b || (b != (a + 1) % n && random.Next(2) == 0)
                                    ? 0
                                    : random.Next(1, 9000) / (random.Next(5) == 0 ? 4m : 1)
                        )
                        .ToArray()
            ),
        ];
    }

    public static string[] NamedForms { get; } = ["chart", "moves", "routes", "steps", "json"];

    public static string[] NumberedForms { get; } = ["classic", "matrix", "mtx"];

    public string[] Names { get; }

    public decimal[] Lengths { get; }

    public decimal[][] Matrix { get; }

    public string ExpectedFlows =>
        string.Join(
            ", ",
            Moves()
                .Select(move => $"{move.From}>{move.To} {move.Flow}".ToLowerInvariant())
                .Order(StringComparer.Ordinal)
        );

    public string ExpectedLengths =>
        string.Join(
            ", ",
            Names.Zip(Lengths, (name, length) => $"{name.ToLowerInvariant()} {length}").Order(StringComparer.Ordinal)
        );

    public byte[] Write(string form) =>
        form switch
        {
            "chart" => Save(Chart()),
            "moves" => Save([
                ["From", "To", "Flow"],
                .. Moves().Select(move => new object[] { move.From, move.To, move.Flow }),
            ]),
            "routes" => Save([
                ["Product", "Volume", "Route"],
                .. Moves().Select((move, at) => new object[] { $"P{at}", move.Flow, $"{move.From} > {move.To}" }),
            ]),
            "steps" => Save([
                ["Part", "Quantity", "Op 1", "Op 2", "Op 3"],
                .. Moves().Select((move, at) => new object[] { $"P{at}", move.Flow, move.From, move.To }),
            ]),
            "json" => JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    facilities = Names.Zip(Lengths, (name, length) => new { name, length }),
                    flows = Moves()
                        .Select(move => new
                        {
                            from = move.From,
                            to = move.To,
                            flow = move.Flow,
                        }),
                }
            ),
            "matrix" => JsonSerializer.SerializeToUtf8Bytes(new { lengths = Lengths, c = Matrix }),
            "mtx" => Encode(
                $"%%MatrixMarket matrix coordinate real general\n{Names.Length} {Names.Length} {Moves().Count()}\n"
                    + string.Concat(Moves().Select(move => $"{move.From} {move.To} {move.Flow}\n"))
            ),
            _ => Encode(
                $"{Names.Length}\n"
                    + string.Join(
                        '\n',
                        Matrix.Prepend(Lengths).Select(row => string.Join(Pick(" ", ",", "\t", ", "), row))
                    )
            ),
        };

    private IEnumerable<(string From, string To, decimal Flow)> Moves() =>
        Matrix
            .SelectMany((row, a) => row.Select((flow, b) => (Names[a], Names[b], flow)))
            .Where(move => move.flow != 0);

    private List<object[]> Chart()
    {
        int[] rows = Shuffled([.. Enumerable.Range(0, Names.Length)]),
            columns = Shuffled(rows);
        object nothing = Pick<object>("", "-", 0m);
        bool totals = Pick(true, false);
        object[] Sum(object total) => totals ? [total] : [];
        return
        [
            [
                Pick("", "From / To", "Machine"),
                .. columns.Select(b => Pick(Names[b], Names[b].ToUpperInvariant())),
                .. Sum("Total"),
            ],
            .. rows.Select(
                object[] (a) =>
                    [
                        Names[a],
                        .. columns.Select(b => Matrix[a][b] == 0 ? nothing : Matrix[a][b]),
                        .. Sum(Matrix[a].Sum()),
                    ]
            ),
            totals ? ["Total", .. columns.Select(b => (object)Matrix.Sum(row => row[b]))] : [],
        ];
    }

    /// <summary>
    /// The table somewhere on a sheet, with the lengths above, below or beside it, as text or as a workbook.
    /// </summary>
    private byte[] Save(List<object[]> table)
    {
        List<object[]> lengths =
        [
            ["Machine", "Length (m)"],
            .. Shuffled([.. Names.Zip(Lengths, (name, length) => new object[] { name, length })]),
        ];
        int width = table[0].Length + 1;
        List<object[]> rows = random.Next(3) switch
        {
            0 => [.. table, [], .. lengths],
            1 => [.. lengths, [], .. table],
            _ =>
            [
                .. Enumerable
                    .Range(0, Math.Max(table.Count, lengths.Count))
                    .Select(
                        object[] (at) =>
                            [
                                .. (table.ElementAtOrDefault(at) ?? [])
                                    .Concat(Enumerable.Repeat("", width))
                                    .Take(width),
                                .. lengths.ElementAtOrDefault(at) ?? [],
                            ]
                    ),
            ],
        };
        rows.InsertRange(
            0,
            Pick<object[][]>(
                [],
                [
                    ["Hall 2, spring"],
                ],
                [
                    ["Loads a week"],
                    [],
                ]
            )
        );
        rows.AddRange(
            Pick<object[][]>(
                [],
                [
                    [],
                    ["Checked in March"],
                ]
            )
        );

        char mark = Pick(',', ';', '\t');
        string margin = new(mark, random.Next(3));
        string Cell(object cell) =>
            cell is decimal number ? $"{number}".Replace('.', mark == ';' ? ',' : '.')
            : $"{cell}".AsSpan().ContainsAny(mark, '"') ? $"\"{$"{cell}".Replace("\"", "\"\"")}\""
            : $"{cell}";
        string text = string.Concat(rows.Select(row => $"{margin}{string.Join(mark, row.Select(Cell))}\n"));
        return mark == ',' && Pick(true, false) ? Xlsx.Of(("Sheet1", text)) : Encode(text);
    }

    private byte[] Encode(string text)
    {
        var encoding = Pick(new UTF8Encoding(), Encoding.UTF8, Encoding.Unicode);
        return [.. encoding.GetPreamble(), .. encoding.GetBytes(text.Replace("\n", Pick("\n", "\r\n", "\r")))];
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private T[] Shuffled<T>(T[] items) => [.. items.OrderBy(_ => random.Next())];
}
