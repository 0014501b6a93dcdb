using System.Text;
using Srflp.Experiments.Records;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Values;

/// <summary>The published values of the public instances, found by content.</summary>
internal static class Catalogue
{
    /// <summary>
    /// The value that holds for an instance as it was read: the user's own, else a published one. None holds under
    /// constraints.
    /// </summary>
    /// <param name="instance">The instance.</param>
    /// <param name="constraints">The rules of the run.</param>
    /// <param name="valuesPath">The file of <c>--values</c>.</param>
    /// <param name="instancePath">The instance's file, for the user's rows that give only a name.</param>
    /// <param name="flows">The reading that <c>--flows</c> asked for, for the same rows.</param>
    public static KnownValue? Find(
        Instance instance,
        IReadOnlyList<Constraint> constraints,
        string? valuesPath,
        string? instancePath = null,
        FlowReading flows = FlowReading.Auto
    )
    {
        var values = ValueFile.Read(valuesPath);
        if (constraints.Count > 0)
            return null;
        if (values is not null)
            return Find(
                new ValueQuery(
                    instancePath is null ? null : ValueFile.NameOf(instancePath),
                    instance.Count,
                    Fingerprint.Of(instance),
                    instance.Clearance,
                    flows
                ),
                values
            );

        // Every solve comes through here, so only a row with the same counts of facilities and pairs is worth a
        // fingerprint.
        byte[] table = Table();
        return
            table.AsSpan().IndexOf(Encoding.UTF8.GetBytes($"\n{instance.Count}\t{instance.Problem.PairCount}\t")) >= 0
            && Published(table, Fingerprint.Of(instance), out decimal clearance) is { } known
            && clearance == instance.Clearance
            ? known
            : null;
    }

    /// <summary>The same for the instance of a stored run.</summary>
    public static KnownValue? Find(RunRecord run, ValueFile? values) =>
        run.Options["constraints"] is null ? Find(QueryOf(run), values) : null;

    /// <summary>A clearance under which the run's instance has a value.</summary>
    public static decimal? ClearanceWithValue(RunRecord run, ValueFile? values) =>
        Published(Table(), run.Fingerprint, out decimal published) is not null
            ? published
            : values
                ?.Rows.Select(row => (decimal?)row.Clearance)
                .Distinct()
                .FirstOrDefault(clearance =>
                    values.Find(QueryOf(run) with { Clearance = clearance!.Value }) is not null
                );

    private static ValueQuery QueryOf(RunRecord run) =>
        new(run.Instance, run.Order.Length, run.Fingerprint, run.Options.Clearance, run.Options.Flows);

    private static KnownValue? Find(ValueQuery query, ValueFile? values) =>
        values?.Find(query)
        ?? (
            Published(Table(), query.Fingerprint, out decimal clearance) is { } known && clearance == query.Clearance
                ? known
                : null
        );

    /// <summary>
    /// The one row of a fingerprint: n, pairs, fingerprint, clearance, value, status, name and source.
    /// </summary>
    private static KnownValue? Published(ReadOnlySpan<byte> table, string fingerprint, out decimal clearance)
    {
        clearance = 0;
        int at = table.IndexOf(Encoding.UTF8.GetBytes(fingerprint));
        if (at < 0)
            return null;
        var row = table[(at + fingerprint.Length + 1)..];
        clearance = Number(Next(ref row));
        decimal value = Number(Next(ref row));
        bool isOptimal = Next(ref row).SequenceEqual("optimal"u8);
        return new(Encoding.UTF8.GetString(Next(ref row)), value, isOptimal, Encoding.UTF8.GetString(Next(ref row)));
    }

    private static ReadOnlySpan<byte> Next(ref ReadOnlySpan<byte> row)
    {
        int end = 0;
        while (row[end] >= ' ')
            end++;
        var cell = row[..end];
        row = row[(end + 1)..];
        return cell;
    }

    // The table's numbers are plain, and decimal.Parse is slow on its first call.
    private static decimal Number(ReadOnlySpan<byte> cell)
    {
        (long units, int places) = (0, 0);
        for (int at = 0; at < cell.Length; at++)
        {
            if (cell[at] == '.')
                places = cell.Length - at - 1;
            else
                units = units * 10 + (cell[at] - '0');
        }
        return Digits.ToDecimal(units, places);
    }

    private static byte[] Table()
    {
        using var stream = typeof(Catalogue).Assembly.GetManifestResourceStream("catalogue.tsv")!;
        byte[] table = new byte[stream.Length];
        stream.ReadExactly(table);
        return table;
    }
}
