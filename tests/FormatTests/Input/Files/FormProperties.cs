using FsCheck;
using FsCheck.Xunit;
using Srflp.Formats.Input;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>Small files of nothing but numbers are the ones that may pass for another form.</summary>
[Properties(Replay = "(2026,7)", MaxTest = 1500)]
public class FormProperties
{
    [Property(MaxTest = 100)]
    public void AClassicFileThatIsCutShortIsRefused(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        int n = random.Next(2, 7);
        string separator = random.GetItems([" ", ",", "\t", ";"], 1)[0];
        int[][] flows = [.. Enumerable.Range(0, n).Select(_ => new int[n])];
        for (int row = 0; row < n; row++)
        {
            for (int column = 0; column < row; column++)
            {
                flows[row][column] = random.Next(5);
                flows[column][row] = flows[row][column];
            }
        }
        int[] lengths = [.. flows.Select(_ => random.Next(1, 10))];
        string text = $"{n}\n{string.Join('\n', flows.Prepend(lengths).Select(row => string.Join(separator, row)))}";
        Assert.Equal(n, Read(text).Instance.Count);
        for (int end = 1; end < text.Length; end++)
        {
            // Without its last row it may be, by chance, a whole symmetric matrix after its size.
            var cut = TryRead(text[..end]);
            Assert.True(cut is null or { Form: "matrix after its size" }, $"{cut?.Form}:\n{text[..end]}");
        }
    }

    [Property]
    public void AFileOfNumbersIsNeverTakenForAnotherInSilence(DoNotSize<int> seed)
    {
        var graph = new SmallGraph(new Random(seed.Item));
        foreach (var (format, text) in graph.Files())
        {
            Assert.True(graph.IsIn(Read(text, new() { Format = format })), $"{format}:\n{text}");
            var guessed = TryRead(text);
            bool hasMessage = guessed is null || guessed.Warnings.Any(IsAboutTheForm);
            Assert.True(hasMessage || graph.IsIn(guessed!), $"{format} as {guessed?.Form}:\n{text}");
            Assert.True(guessed is not null || graph.Size < 4, $"{format} is refused:\n{text}");
        }
    }

    private static bool IsAboutTheForm(string warning) =>
        warning.Contains("--format") || warning.Contains("first line");

    private static InstanceFile? TryRead(string text)
    {
        try
        {
            return Read(text);
        }
        catch (SrflpException)
        {
            return null;
        }
    }

    private sealed class SmallGraph
    {
        private readonly int[,] weights;
        private readonly List<(int Low, int High)> edges = [];

        public SmallGraph(Random random)
        {
            Size = random.Next(3, 9);
            weights = new int[Size, Size];
            int heaviest = random.Next(2) == 0 ? 1 : Size;
            double density = random.NextDouble();
            for (int high = 1; high < Size; high++)
            {
                int parent = random.Next(high);
                foreach (int low in Enumerable.Range(0, high))
                {
                    if (low != parent && random.NextDouble() > density)
                        continue;
                    weights[low, high] = random.Next(heaviest) + 1;
                    weights[high, low] = weights[low, high];
                    edges.Add((low, high));
                }
            }
            edges = [.. edges.OrderBy(_ => random.Next())];
        }

        public int Size { get; }

        private IEnumerable<int> Nodes => Enumerable.Range(0, Size);

        private bool HasWeights => edges.Exists(edge => weights[edge.Low, edge.High] > 1);

        public IEnumerable<(string Format, string Text)> Files()
        {
            string matrix = Lines(Nodes.Select(row => Words(Nodes.Select(column => weights[row, column]))));
            string lengths = Words(Nodes.Select(_ => 1));
            string list = Lines(edges.Select(edge => $"{edge.High + 1} {Neighbour(edge.High, edge.Low)}"));
            string neighbours = Lines(
                Nodes.Select(node => Words(NeighboursOf(node).Select(other => Neighbour(node, other))))
            );
            yield return ("classic", $"{Size}\n{lengths}\n{matrix}");
            yield return ("classic", $"{Size} {edges.Count}\n{lengths}\n{matrix}");
            yield return ("matrix", matrix);
            yield return ("matrix", $"{Size}\n{matrix}");
            yield return ("edges", $"{Size} {edges.Count}\n{list}");
            yield return ("metis", $"{Size} {edges.Count}{(HasWeights ? " 1" : "")}\n{neighbours}");
            if (edges[0].High + 1 < Size)
                yield return ("edges", list);
        }

        public bool IsIn(InstanceFile file)
        {
            var instance = file.Instance;
            List<string> names = [.. instance.Names];
            int[] facilities = [.. Nodes.Select(node => names.IndexOf($"{node + 1}"))];
            if (instance.Count != Size || facilities.Contains(-1))
                return false;
            return Nodes.All(a => Nodes.All(b => instance.PairFlow(facilities[a], facilities[b]) == weights[a, b]));
        }

        private static string Words<T>(IEnumerable<T> words) => string.Join(' ', words);

        private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

        private IEnumerable<int> NeighboursOf(int node) => Nodes.Where(other => weights[node, other] > 0);

        private string Neighbour(int node, int other) =>
            HasWeights ? $"{other + 1} {weights[node, other]}" : $"{other + 1}";
    }
}
