using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Graphs;
using Srflp.Formats.Input.Json;
using Srflp.Formats.Input.Lists;
using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input;

/// <summary>The forms of text that are not tables, and how one of them is chosen.</summary>
internal static class FileForms
{
    // The fallback to a table reads a faulty file again, which must not make its refusal slow.
    private const long LargestReadAgain = 16 << 20;

    // The first form that reads a file wins, so those that check themselves most strictly come first.
    private static readonly FileForm[] Forms =
    [
        new("json", JsonInstanceReader.Judge, JsonInstanceReader.Read) { Keys = [Role.From, Role.To, Role.Amount] },
        new("mtx", MatrixMarketReader.Judge, MatrixMarketReader.Read),
        new("dimacs", DimacsReader.Judge, DimacsReader.Read),
        new("adjacency", AdjacencyListReader.Judge, AdjacencyListReader.Read),
        new("edges", NetworkxEdgeReader.Judge, NetworkxEdgeReader.Read) { Keys = [Role.Amount] },
        new("gra", PetitReader.Judge, PetitReader.Read),
        new("metis", MetisReader.Judge, MetisReader.Read),
        new("matrix", BareMatrixReader.Judge, BareMatrixReader.Read),
        new("edges", EdgeListReader.Judge, EdgeListReader.Read),
        new("classic", ClassicReader.Judge, ClassicReader.Read),
        new("matrix", SizedMatrixReader.Judge, SizedMatrixReader.Read),
    ];

    /// <summary>
    /// Reads a text that is in one of these forms, or returns null if it is left to the table reader.
    /// </summary>
    /// <param name="source">The text.</param>
    /// <param name="options">What the user said.</param>
    /// <param name="readAsTable">Reads the text as a table without guessing, or returns null.</param>
    public static Draft? TryRead(Source source, ReadOptions options, Func<Draft?> readAsTable)
    {
        FileSignature.RefuseForeign(source.Name, source.Head);
        var outline = new Outline(source, options);
        if (options.Format is null)
            ForeignGraphs.Refuse(outline);
        if (ClassicReader.NeedsTableReader(outline) && readAsTable() is { } saved)
            return saved;

        SrflpException? fault = null;
        foreach (var (form, likeness) in Candidates(outline))
        {
            try
            {
                var draft = new Draft(source.Name, options);
                form.Read(outline, draft);
                if (draft.IsOpen)
                    ListChecks.DoubtNamesThatLookAlike(draft);
                WarnOfIdleOptions(form, draft);
                return draft;
            }
            catch (SrflpException error)
            {
                if (likeness == Likeness.Certain)
                    throw;
                if (likeness == Likeness.Likely)
                    fault ??= error;
            }
        }
        if (fault is null)
            return null;

        // These readers know only plain numbers, and a spreadsheet or a person may have written others.
        bool mayBeTable = fault.Failure == Failure.BadInput && source.StoredSize < LargestReadAgain;
        return (mayBeTable ? readAsTable() : null) ?? throw fault;
    }

    /// <summary>Says that a column was named in vain.</summary>
    public static string IdleColumn(Role role, Draft draft) =>
        $"{ColumnChoices.Flag(role, draft.Options.Choices[role])} has no effect, since {draft.File} is read as: "
        + draft.Form;

    private static IEnumerable<(FileForm Form, Likeness Likeness)> Candidates(Outline outline)
    {
        if (outline.Options.Format is { } format)
        {
            // One word may stand for two forms. If the text is like neither, the later one says what is wrong.
            var named = Array.FindAll(Forms, form => form.Format == format).Reverse();
            var best = named.MaxBy(form => form.Judge(outline));
            if (best is not null && !IsMatrixForTableReader(outline, best))
                yield return (best, format is "classic" or "matrix" ? Likeness.Likely : Likeness.Certain);
            yield break;
        }
        foreach (var form in Forms)
        {
            var likeness = form.Judge(outline);
            if (likeness == Likeness.Certain || (likeness != Likeness.None && outline.Options.Range is null))
                yield return (form, likeness);
        }
    }

    /// <summary>A matrix may also have names, empty cells or decimal commas, or be only a part of the text.</summary>
    private static bool IsMatrixForTableReader(Outline outline, FileForm form)
    {
        bool isPlain = form.Judge(outline) != Likeness.None || outline.Lines is [{ Count: 1, HasWords: false }, ..];
        return form.Format == "matrix" && (!isPlain || outline.Options.Range is not null);
    }

    private static void WarnOfIdleOptions(FileForm form, Draft draft)
    {
        foreach (var role in draft.Options.Choices.FlowRoles.Except(form.Keys))
            draft.Warnings.Add(IdleColumn(role, draft));
        if (draft.Options.Range is not null)
            draft.Warnings.Add($"--range has no effect, since {draft.File} is not read as a table");
        if (draft.Options.Decimal == "comma")
            draft.Warnings.Add($"--decimal comma has no effect, since {draft.File} is not read as a table");
    }

    /// <param name="Format">Its word after <c>--format</c>.</param>
    /// <param name="Judge">Tells from the first lines how much a text is like it.</param>
    /// <param name="Read">Reads the whole text, and throws if that is not in this form.</param>
    private sealed record FileForm(string Format, Func<Outline, Likeness> Judge, Action<Outline, Draft> Read)
    {
        /// <summary>The roles for which <c>--columns</c> can name a key.</summary>
        public Role[] Keys { get; init; } = [];
    }
}
