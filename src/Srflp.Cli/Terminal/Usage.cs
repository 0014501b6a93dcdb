using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Srflp.Formats;

namespace Srflp.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal interface IHasExamples
{
    IEnumerable<string> Examples { get; }
}

/// <summary>Parses the command line, and answers for help, the version and wrong usage.</summary>
internal static class Usage
{
    public static int Run(Command root, string[] args)
    {
        // RootCommand would add these two itself, by way of reflection and resources that take a tenth of a small run.
        var version = Flag.Switch("--version", "Show the version.");
        root.AddAll(
            new Option<bool>("--help", "-h")
            {
                Description = "Show this help.",
                Arity = ArgumentArity.Zero,
                Recursive = true,
                Action = new HelpAction(),
            },
            version
        );

        // A facility's name may begin with @, so there are no response files.
        var parsed = root.Parse(
            args,
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        if (args.Length == 0)
            return Help(root.Parse(["--help"]), StandardStream.Error, ExitStatus.BadInput);
        if (parsed.Action is HelpAction)
            return Help(parsed, StandardStream.Output, ExitStatus.Success);
        if (parsed.GetResult(version) is OptionResult { Implicit: false })
        {
            StandardStream.Output.Write(Words.Version + "\n");
            return ExitStatus.Success;
        }
        if (Mistake(parsed) is { } mistake)
        {
            var command = parsed.CommandResult.Command;
            throw new SrflpException($"{mistake}\nTry 'srflp {(command == root ? "" : command.Name + " ")}--help'.");
        }
        if (parsed.Action is SynchronousCommandLineAction action)
            return action.Invoke(parsed);
        return parsed.Invoke(
            new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
        );
    }

    private static string? Mistake(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        // The parser takes an unknown option for a file name, and then blames the real file name.
        foreach (var argument in command.Arguments)
        foreach (var token in parsed.GetResult(argument)?.Tokens ?? [])
            if (IsOption(token.Value) && !File.Exists(token.Value))
                return Unknown("option", token.Value, command.Options);
        if (parsed.Errors.Count == 0)
            return null;
        if (parsed.UnmatchedTokens is not [var stray, ..])
            return parsed.Errors[0].Message;
        if (IsOption(stray))
            return Unknown("option", stray, command.Options);
        if (command.Subcommands.Count == 0)
            return $"unexpected argument '{stray}'";
        return File.Exists(stray)
            ? $"a command must come first, as in 'srflp solve {stray}'"
            : Unknown("command", stray, command.Subcommands);
    }

    private static bool IsOption(string word) => word is ['-', _, ..];

    private static string Unknown(string kind, string word, IEnumerable<Symbol> known)
    {
        string stem = word.Split('=')[0].TrimStart('-');
        var nearest = known.MaxBy(symbol => Likeness(symbol));
        return $"unknown {kind} '{word}'"
            + (nearest is not null && Likeness(nearest) >= 2 ? $"; did you mean '{nearest.Name}'?" : "");

        int Likeness(Symbol symbol) => symbol.Name.AsSpan().TrimStart('-').CommonPrefixLength(stem);
    }

    private static int Help(ParseResult parsed, StandardStream stream, int status)
    {
        using var writer = stream.Writer();
        ((HelpAction)parsed.Action!).MaxWidth =
            stream.IsTerminal && Console.WindowWidth >= 60 ? Math.Min(Console.WindowWidth, 120) : 120;
        parsed.Invoke(new InvocationConfiguration { Output = writer });
        var command = parsed.CommandResult.Command;
        var examples = command is IHasExamples own
            ? own.Examples
            : command.Subcommands.OfType<IHasExamples>().Select(each => each.Examples.First());
        if (examples.Any())
            writer.Write($"Examples:\n{string.Concat(examples.Select(example => $"  {example}\n"))}");
        return status;
    }
}
