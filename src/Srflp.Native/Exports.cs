using System.Runtime.InteropServices;
using System.Text;
using Srflp.Formats.Output.Picture;

namespace Srflp.Native;

/// <summary>The functions of srflp.h, as gate.c calls them.</summary>
internal static unsafe class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_start")]
    private static void Start()
    {
        // Being called is what starts the runtime.
        try
        {
            Handles.ReserveRoom();
        }
        catch (OutOfMemoryException)
        {
            // The room only saves time.
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_free")]
    private static void Free(nint instance) => Handles.Free(instance);

    [UnmanagedCallersOnly(EntryPoint = "managed_from_matrix")]
    private static Status FromMatrix(
        Texts* texts,
        int n,
        double* lengths,
        double* flows,
        CInstanceOptions* options,
        nint* instance
    ) => Texts.Guard(texts, () =>
        {
            CheckCount(n);
            return Keep(
                Instance.FromMatrix(
                    Caller.Array(lengths, n),
                    Caller.Array(flows, n * n),
                    CInstanceOptions.Read(options, n)
                ),
                instance
            );
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_from_sparse")]
    private static Status FromSparse(
        Texts* texts,
        int n,
        double* lengths,
        int count,
        int* rows,
        int* columns,
        double* flows,
        CInstanceOptions* options,
        nint* instance
    ) => Texts.Guard(texts, () =>
        {
            var builder = new InstanceBuilder(n);
            var given = Caller.Array(lengths, n);
            for (int facility = 0; facility < n; facility++)
                builder.SetLength(facility, given[facility]);
            Span<int> from = Caller.Array(rows, count),
                to = Caller.Array(columns, count);
            var amounts = Caller.Array(flows, count);
            for (int cell = 0; cell < count; cell++)
                builder.AddFlow(from[cell], to[cell], amounts[cell]);
            return Keep(builder.Build(CInstanceOptions.Read(options, n)), instance);
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_solve")]
    private static Status Solve(Texts* texts, nint instance, COptions* options, int n, int* order, CResult* result) =>
        Texts.Guard(texts, () =>
        {
            var found = Handles.Get(instance, n);
            var target = Caller.Array(order, n);
            var given = Caller.Options(options);
            if (result is not null)
                CResult.Clear(result);
            using var cancellation = new Cancellation(given);
            var run = Solver.Solve(
                found,
                given.ToSolveOptions(n) with
                {
                    Progress = cancellation.Progress,
                },
                cancellation.Token
            );
            for (int slot = 0; slot < n; slot++)
                target[slot] = run.Layout.Order[slot];
            if (result is not null)
                CResult.Fill(result, run);
            return run.Notes;
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_evaluate")]
    private static Status Evaluate(
        Texts* texts,
        nint instance,
        int n,
        int* order,
        int count,
        CConstraint* constraints,
        CResult* result
    ) => Texts.Guard(texts, () =>
        {
            if (result is null)
                throw new SrflpException("result is NULL");
            CResult.Clear(result);
            var layout = Read(instance, n, order);
            CResult.Fill(result, layout);
            var broken = layout.Broken(CConstraint.Read(constraints, count));
            if (broken.Count == 0)
                return [];
            throw new SrflpException(
                $"the order breaks: {string.Join("; ", broken.Select(rule => Describe(rule, layout.Instance.Names)))}",
                Failure.Infeasible
            );
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_positions")]
    private static Status Positions(Texts* texts, nint instance, int n, int* order, double* starts, double* centers) =>
        Texts.Guard(texts, () =>
        {
            var layout = Read(instance, n, order);
            for (int slot = 0; slot < n; slot++)
            {
                if (starts is not null)
                    starts[slot] = Caller.Nearest(layout.Start(layout.Order[slot]));
                if (centers is not null)
                    centers[slot] = Caller.Nearest(layout.Center(layout.Order[slot]));
            }
            return [];
        });

    [UnmanagedCallersOnly(EntryPoint = "managed_svg")]
    private static Status Svg(
        Texts* texts,
        nint instance,
        int n,
        int* order,
        byte* buffer,
        nuint capacity,
        nuint* needed
    ) => Texts.Guard(texts, () =>
        {
            byte[] picture = Encoding.UTF8.GetBytes(SvgPicture.Render(Read(instance, n, order)) + '\0');
            if (needed is not null)
                *needed = (nuint)picture.Length;
            if (buffer is null && capacity == 0)
                return [];
            if (capacity < (nuint)picture.Length)
                throw new SrflpException($"the picture needs {picture.Length} bytes, and the buffer has {capacity}");
            picture.CopyTo(Caller.Array(buffer, picture.Length));
            return [];
        });

    // A constraints file counts slots from 1, and this interface from 0.
    private static string Describe(Constraint rule, IReadOnlyList<string> names) =>
        $"{rule}, which is {(rule.Kind == ConstraintKind.At ? $"{names[rule.Facility]} in slot {rule.Other}" : rule.Describe(names))}";

    // Before n x n is worked out, which could overflow.
    private static void CheckCount(int n)
    {
        if (n is < 1 or > Instance.MaxCount)
            throw new SrflpException(
                $"an instance has 1 to 10,000 facilities, and n is {n}",
                n < 1 ? Failure.BadInput : Failure.LimitExceeded
            );
    }

    private static IReadOnlyList<string> Keep(Instance made, nint* instance)
    {
        Caller.Array(instance, 1)[0] = Handles.Add(made);
        return made.Notes;
    }

    private static Layout Read(nint instance, int n, int* order) =>
        new(Handles.Get(instance, n), Caller.Array(order, n).ToArray());
}
