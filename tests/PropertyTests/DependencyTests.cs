using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Srflp.Tests;

/// <summary>
/// Holds the direction of the dependencies between folders, as docs/architecture.md draws it. The compiler resolves
/// every name in the source, so this also sees constants, inferred types, and types that need no using directive.
/// </summary>
public class DependencyTests
{
    // The files that lie directly in a project's folder.
    private const string Top = "";

    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly string[] Foundations = ["Simd", "Model", "Runtime"];
    private static readonly string[] Tools = [.. Foundations, "Moves", "Rules"];

    // What each folder may use besides itself. A folder that is not listed counts as part of its parent.
    private static readonly Dictionary<string, string[]> KernelFolders = new()
    {
        ["Simd"] = [],
        ["Model"] = ["Simd"],
        ["Runtime"] = ["Simd", "Model"],
        ["Moves"] = Foundations,
        ["Rules"] = Foundations,
        ["Halls"] = Foundations,
        ["Proofs"] = [.. Tools, "Halls"],
        ["Proofs/Aisle"] = [.. Foundations, "Halls", "Proofs", "Proofs/Certificates", "Proofs/Subsets"],
        ["Proofs/Hall"] = [.. Foundations, "Halls", "Proofs", "Proofs/Aisle", "Proofs/Certificates"],
        ["Proofs/Subsets"] = [.. Tools, "Proofs"],
        ["Proofs/Certificates"] = [.. Foundations, "Halls"],
        ["Proofs/Bounds"] = [.. Tools, "Proofs", "Proofs/Certificates"],
        ["Search"] = [.. Tools, "Halls"],
        ["Search/Els"] = [.. Tools, "Search"],
        ["Search/Memetic"] = [.. Tools, "Search", "Proofs/Subsets"],
        ["Search/Multilevel"] = [.. Tools, "Search", "Search/Memetic"],
        ["Search/Aisle"] = [.. Tools, "Halls", "Search", "Search/Memetic"],
        ["Search/Ruled"] = [.. Foundations, "Halls", "Search"],
        [Top] = [.. Foundations, "Solving", "Solving/Row", "Solving/Hall"],
        ["Solving"] = [.. Foundations, "Rules", "Proofs/Certificates", "Proofs/Bounds"],
        ["Solving/Hall"] =
        [
            .. Foundations,
            "Rules",
            "Halls",
            "Proofs",
            "Proofs/Certificates",
            "Proofs/Hall",
            "Search/Ruled",
            "Search",
            "Search/Aisle",
            "Proofs/Aisle",
            "Solving",
            "Solving/Row",
        ],
        ["Solving/Row"] =
        [
            .. Tools,
            "Proofs",
            "Proofs/Subsets",
            "Proofs/Certificates",
            "Search",
            "Search/Els",
            "Search/Memetic",
            "Search/Multilevel",
            "Solving",
        ],
    };

    private static readonly Dictionary<string, string[]> FormatsFolders = new()
    {
        ["Files"] = [],
        [Top] = ["Files"],
        ["Input"] = [Top, "Files"],
        ["Output"] = [Top, "Files", "Input"],
        ["Studies"] = [Top, "Files", "Input", "Output"],
    };

    [Fact]
    public void TheKernelsFoldersDependOneWay() => AssertNone(ForbiddenUses(SourcesOf("Srflp.Kernel"), KernelFolders));

    [Fact]
    public void InputDoesNotUseOutput() =>
        AssertNone(ForbiddenUses(SourcesOf("Srflp.Formats"), FormatsFolders, alongWith: SourcesOf("Srflp.Kernel")));

    [Fact]
    public void TheTwoStylesOfBreedingDoNotUseEachOther()
    {
        const string Shared = "Search/Memetic";
        const string Dense = "Search/Memetic/Dense";
        const string Sparse = "Search/Memetic/Sparse";
        var uses = Uses(SourcesOf("Srflp.Kernel"), [Top, Shared, Dense, Sparse], alongWith: []);
        Assert.Contains(uses, use => use is { From: Dense, To: Shared });
        Assert.DoesNotContain(uses, use => use is { From: Dense, To: Sparse } or { From: Sparse, To: Dense });
    }

    [Theory]
    [InlineData("int Size => Writer.Width;")]
    [InlineData("object Make() => new Writer();")]
    [InlineData("int Twice() => 3.Twice();")]
    [InlineData("void Hold() { var writer = Shared.Writer; }")]
    public void AUseThatNeedsNoUsingIsSeen(string member)
    {
        SyntaxTree[] sources =
        [
            Parse("Shared.cs", "static class Shared { public static Writer Writer; }"),
            Parse("Output/Writer.cs", "class Writer { public const int Width = 80; }"),
            Parse("Output/Sums.cs", "static class Sums { public static int Twice(this int value) => 2 * value; }"),
            Parse("Input/Text/Reader.cs", $"class Reader {{ {member} }}"),
        ];
        Assert.Contains(ForbiddenUses(sources, FormatsFolders), use => use is { From: "Input", To: "Output" });
    }

    private static void AssertNone(List<Use> uses) =>
        Assert.True(
            uses.Count == 0,
            string.Join('\n', uses.Select(use => $"{use.File} uses {use.Name} of '{use.To}'"))
        );

    private static List<Use> ForbiddenUses(
        SyntaxTree[] sources,
        Dictionary<string, string[]> mayUse,
        SyntaxTree[]? alongWith = null
    ) => [.. Uses(sources, mayUse.Keys, alongWith ?? []).Where(use => !mayUse[use.From].Contains(use.To))];

    // The names in one folder that are declared in another.
    private static HashSet<Use> Uses(SyntaxTree[] sources, ICollection<string> folders, SyntaxTree[] alongWith)
    {
        var compilation = CSharpCompilation.Create(
            "Checked",
            [.. sources, .. alongWith, Parse("Usings.cs", ImplicitUsings)],
            Libraries(),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
        var folderOf = sources.ToDictionary(source => source, source => FolderOf(source.FilePath, folders));
        HashSet<Use> uses = [];
        foreach (var (source, from) in folderOf)
        {
            foreach (ISymbol symbol in SymbolsNamedIn(source, compilation))
            {
                SyntaxTree? declaration = symbol.Locations.FirstOrDefault()?.SourceTree;
                if (declaration is not null && folderOf.TryGetValue(declaration, out string? to) && to != from)
                    uses.Add(new Use(source.FilePath, from, to, symbol.Name));
            }
        }
        return uses;
    }

    private static IEnumerable<ISymbol> SymbolsNamedIn(SyntaxTree source, Compilation compilation)
    {
        SemanticModel model = compilation.GetSemanticModel(source);
        foreach (var name in source.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            // Generated code is missing here, so a call may be resolved only as far as its candidates.
            SymbolInfo found = model.GetSymbolInfo(name);
            ISymbol? symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
            if (symbol is not (null or INamespaceSymbol))
                yield return symbol;
        }
    }

    private static string FolderOf(string path, ICollection<string> folders) =>
        folders
            .Where(folder => folder == Top || path.StartsWith(folder + "/", StringComparison.Ordinal))
            .MaxBy(folder => folder.Length)!;

    private static SyntaxTree[] SourcesOf(string project)
    {
        string root = Path.Combine(Repository.Root, "src", project);
        var sources =
            from file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let path = Path.GetRelativePath(root, file).Replace('\\', '/')
            where path.Split('/')[0] is not ("bin" or "obj")
            select Parse(path, File.ReadAllText(file));
        return [.. sources];
    }

    private static SyntaxTree Parse(string path, string text) => CSharpSyntaxTree.ParseText(text, path: path);

    // All that this test process can load, but the project's own assemblies.
    private static IEnumerable<MetadataReference> Libraries()
    {
        string paths = (string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!;
        return paths
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("Srflp.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
    }

    private sealed record Use(string File, string From, string To, string Name);
}
