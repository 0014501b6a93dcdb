using System.Runtime.InteropServices;
using Srflp.Native.Structs;

namespace Srflp.Native;

/// <summary>The functions of srflp.h that read and write files, made as those of <see cref="Exports"/> are.</summary>
internal static unsafe class FileExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_free_report")]
    private static void FreeReport(nint report) => Handles.FreeReport(report);

    [UnmanagedCallersOnly(EntryPoint = "managed_read")]
    private static Status Read(LastCall* last, nint path, CReadOptions* options, nint* instance)
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            var target = Caller.Array(instance, 1);
            var plant = Plant.Read(Caller.RequiredText(path), CReadOptions.Read(options));
            target[0] = Handles.Add(plant);
            return plant.Warnings;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_with_files")]
    private static Status WithFiles(LastCall* last, nint instance, nint constraints, nint start, nint* combined)
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            var target = Caller.Array(combined, 1);
            var bare = Handles.Get(instance).Plant;
            var plant = bare;
            if (Caller.Text(constraints) is { } rules)
                plant = plant.WithConstraints(rules);
            if (Caller.Text(start) is { } layout)
                plant = plant.WithStart(layout);
            target[0] = Handles.Add(plant);
            return [.. plant.Warnings.Except(bare.Warnings)];
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_facilities")]
    private static Status Facilities(LastCall* last, nint instance, int* n, nint* names)
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            var live = Handles.Get(instance);
            Caller.Array(n, 1)[0] = live.Plant.Instance.Count;
            if (names is not null)
                *names = live.Names();
            return [];
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_evaluate_file")]
    private static Status EvaluateFile(
        LastCall* last,
        nint instance,
        COptions* options,
        nint layout,
        int n,
        int* order,
        double* starts,
        double* centers,
        CResult* result
    )
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            Evaluation.Begin(result);
            var plant = Handles.Get(instance, n);
            var given = Caller.ReadOptions(options);
            var report = plant.EvaluateFile(Caller.RequiredText(layout), given.ToSolveOptions(plant.Instance));
            CallerLayout.WriteOrder(report.Layout, order, given.Rows);
            CallerLayout.WritePositions(report.Layout, order, starts, centers);
            return Evaluation.Finish(plant, report, result, given.Report);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_save")]
    private static Status Save(LastCall* last, nint report, nint path, CSaveOptions* options)
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            Handles.GetReport(report).Save(Caller.RequiredText(path), CSaveOptions.Read(options));
            return [];
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_report_svg")]
    private static Status Svg(LastCall* last, nint report, byte* buffer, nuint capacity, nuint* needed)
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            Caller.WritePicture(Handles.GetReport(report).ToSvg(), buffer, capacity, needed);
            return [];
        }
    }
}
