namespace Srflp.Formats.Files;

/// <summary>An input as the user names it: a path, <c>-</c> for standard input, or a stream with a name.</summary>
/// <param name="Name">The path, or what messages call the stream.</param>
/// <param name="Content">The stream, which is read from where it stands and is left open. Null for a path.</param>
internal sealed record InputFile(string Name, Stream? Content = null)
{
    private static readonly string[] WorkbookEndings = [".xlsx", ".xlsm", ".xls", ".ods"];

    /// <summary>The sheet that is meant, where the name does not say so.</summary>
    public string? Sheet { private get; init; }

    public string? Path => Content is null ? Name : null;

    /// <summary>The input as messages name it.</summary>
    public string Title => Path == UserPath.Standard ? "standard input" : Name;

    private bool IsRewound { get; init; }

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(path))]
    public static implicit operator InputFile?(string? path) => path is null ? null : new(path);

    /// <summary>A file in memory, which can be read any number of times, though not twice at once.</summary>
    public static InputFile Of(string name, byte[] bytes) => new(name, new MemoryStream(bytes)) { IsRewound = true };

    /// <summary>Whoever opens it disposes of the stream, unless that is <see cref="Content"/>.</summary>
    public Stream Open()
    {
        if (IsRewound)
            Content!.Position = 0;
        return Content ?? (Name == UserPath.Standard ? Console.OpenStandardInput() : UserPath.OpenToRead(Name));
    }

    /// <summary>The two parts of FILE#SHEET. A file that has a # in its own name is left whole.</summary>
    public (InputFile File, string? Sheet) SplitSheet()
    {
        if (Sheet is not null)
            return (this with { Sheet = null }, Sheet);
        int mark = Name.LastIndexOf('#');
        if (mark <= 0)
            return (this, null);
        string file = Name[..mark];
        bool namesSheet = Content is null
            ? !UserPath.IsFile(Name) && UserPath.IsFile(file)
            : WorkbookEndings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
        return namesSheet ? (this with { Name = file }, Name[(mark + 1)..]) : (this, null);
    }
}
