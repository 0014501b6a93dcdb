using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Srflp.Tests;

/// <summary>What a finished process left.</summary>
internal sealed record Outcome(int Status, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public decimal Cost => Json.GetProperty("cost").GetDecimal();

    public int[] Order => [.. Json.GetProperty("order").EnumerateArray().Select(number => number.GetInt32())];

    public string? Text(string field) => Json.GetProperty(field).GetString();

    /// <summary>Asserts the exit status, and shows the messages if it is another.</summary>
    public Outcome Expect(int status = 0)
    {
        Assert.True(Status == status, $"exit {Status}, not {status}:\n{Error}\n{Output}");
        return this;
    }
}

/// <summary>Runs the binary that SRFLP_BINARY names, or else the srflp.dll that was built with the tests.</summary>
internal static class Cli
{
    public static string? NativeBinary { get; } =
        Environment.GetEnvironmentVariable("SRFLP_BINARY") is { Length: > 0 } path
            ? Path.GetFullPath(path, Repository.Root)
            : null;

    /// <summary>The words that start the program.</summary>
    public static string[] Command { get; } =
        NativeBinary is null
            ?
            [
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                Path.Combine(AppContext.BaseDirectory, "srflp.dll"),
            ]
            : [NativeBinary];

    public static Outcome Run(params string[] arguments) => RunIn(Repository.Root, arguments);

    public static Outcome RunIn(string folder, params string[] arguments) => Finish(Start(folder, arguments));

    public static Process Start(string folder, params string[] arguments) =>
        StartProgram(folder, [.. Command, .. arguments]);

    /// <summary>Runs a bash script that has <c>srflp</c> on its PATH.</summary>
    public static Outcome Shell(string folder, string script)
    {
        using var bin = new ScratchFolder();
        string launcher = bin.Write(
            "srflp",
            $"#!/bin/sh\nexec {string.Join(' ', Command.Select(word => $"'{word}'"))} \"$@\"\n"
        );
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(launcher, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return Finish(StartProgram(folder, "bash", "-c", $"export PATH='{bin.Path}':\"$PATH\"\n{script}"));
    }

    public static Process StartProgram(string folder, params string[] words) =>
        Process.Start(
            new ProcessStartInfo(words[0], words[1..])
            {
                WorkingDirectory = folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
                StandardErrorEncoding = Encoding.UTF8,
            }
        )!;

    /// <summary>Closes a process's input and waits for its end. One that hangs is killed, and fails the test.</summary>
    public static Outcome Finish(Process process)
    {
        using (process)
        {
            var output = Drain(process.StandardOutput);
            var error = Drain(process.StandardError);
            process.StandardInput.Close();
            if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail($"{process.StartInfo.FileName} {string.Join(' ', process.StartInfo.ArgumentList)} hangs");
            }
            return new Outcome(process.ExitCode, output.Result, error.Result);
        }

        // Threads of their own, since the tests block those of the pool.
        static Task<string> Drain(StreamReader reader) =>
            Task.Factory.StartNew(reader.ReadToEnd, TaskCreationOptions.LongRunning);
    }

    /// <summary>The full path of a program on the PATH.</summary>
    public static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
}

/// <summary>A folder that lasts for one test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("srflp-test-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    /// <summary>A JSON result in this folder, as if it had been printed.</summary>
    public Outcome ReadResult(string name) => new(0, Read(name), "");

    public Outcome Run(params string[] arguments) => Cli.RunIn(Path, arguments);

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
