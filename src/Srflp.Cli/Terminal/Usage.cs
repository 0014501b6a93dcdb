using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Srflp.Formats;
using Srflp.Formats.Files;

namespace Srflp.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal interface IHasExamples
{
    IEnumerable<string> Examples { get; }
}

/// <summary>Parses the command line, and answers for help, the version and wrong usage.</summary>
internal static class Usage
{
    private const int NarrowestHelp = 60;
    private const int WidestHelp = 120;

    // A known word is suggested for an unknown one if they begin with this many letters in common.
    private const int LeastCommonLetters = 2;

    /// <summary>Runs the command that the arguments name, and gives its exit status.</summary>
    public static int Run(Command root, string[] args)
    {
        // RootCommand would add these two itself, by way of reflection and resources that take a tenth of a small run.
        var version = Flag.Switch("--version", "Show the version.");
        root.AddAll(HelpOption(), version);

        // A facility's name may begin with @, so there are no response files.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        var parsed = root.Parse(args, configuration);
        if (args.Length == 0)
        {
            WriteHelp(root.Parse(["--help"]), StandardStream.Error);
            return ExitStatus.BadInput;
        }
        if (parsed.Action is HelpAction)
        {
            WriteHelp(parsed, StandardStream.Output);
            return ExitStatus.Success;
        }
        if (parsed.GetResult(version) is OptionResult { Implicit: false })
        {
            StandardStream.Output.Write(Words.Version + "\n");
            return ExitStatus.Success;
        }
        if (Mistake(parsed) is { } mistake)
        {
            var command = parsed.CommandResult.Command;
            string helpCall = command == root ? "srflp --help" : $"srflp {command.Name} --help";
            throw UserError.Of($"{mistake}\nTry '{helpCall}'.");
        }
        Interrupt.Watch();
        return Invoke(parsed);
    }

    private static Option<bool> HelpOption() =>
        new("--help", "-h")
        {
            Description = "Show this help.",
            Arity = ArgumentArity.Zero,
            Recursive = true,
            Action = new HelpAction(),
        };

    // Exceptions and Ctrl-C are handled by the program, not by the parser's library.
    private static int Invoke(ParseResult parsed)
    {
        if (parsed.Action is SynchronousCommandLineAction action)
            return action.Invoke(parsed);
        return parsed.Invoke(
            new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
        );
    }

    /// <summary>What is wrong with the command line, if anything is.</summary>
    private static string? Mistake(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (OptionTakenForFile(parsed) is { } option)
            return Unknown("option", option, command.Options);
        if (parsed.Errors.Count == 0)
            return null;
        if (parsed.UnmatchedTokens.Count == 0)
            return parsed.Errors[0].Message;

        string stray = parsed.UnmatchedTokens[0];
        if (IsOption(stray))
            return Unknown("option", stray, command.Options);
        if (command.Subcommands.Count == 0)
            return $"unexpected argument '{stray}'";
        if (UserPath.IsFile(stray))
            return $"a command must come first, as in 'srflp solve {stray}'";
        return Unknown("command", stray, command.Subcommands);
    }

    // The parser takes an unknown option for a file name, and would then blame the real file name.
    private static string? OptionTakenForFile(ParseResult parsed)
    {
        foreach (var argument in parsed.CommandResult.Command.Arguments)
        {
            foreach (var token in parsed.GetResult(argument)?.Tokens ?? [])
            {
                if (IsOption(token.Value) && !UserPath.IsFile(token.Value))
                    return token.Value;
            }
        }
        return null;
    }

    private static bool IsOption(string word) => word.StartsWith('-') && word != "-";

    private static string Unknown(string kind, string word, IEnumerable<Symbol> known)
    {
        string stem = word.Split('=')[0].TrimStart('-');
        string message = $"unknown {kind} '{word}'";
        var nearest = known.MaxBy(CommonLetters);
        if (nearest is null || CommonLetters(nearest) < LeastCommonLetters)
            return message;
        return $"{message}; did you mean '{nearest.Name}'?";

        int CommonLetters(Symbol symbol) => symbol.Name.AsSpan().TrimStart('-').CommonPrefixLength(stem);
    }

    private static void WriteHelp(ParseResult parsed, DescriptorStream stream)
    {
        bool followsWindow = stream.IsTerminal && Console.WindowWidth >= NarrowestHelp;
        var help = (HelpAction)parsed.Action!;
        help.MaxWidth = followsWindow ? Math.Min(Console.WindowWidth, WidestHelp) : WidestHelp;

        using var writer = stream.Writer();
        parsed.Invoke(new InvocationConfiguration { Output = writer });
        string examples = string.Concat(ExamplesOf(parsed.CommandResult.Command).Select(example => $"  {example}\n"));
        if (examples != "")
            writer.Write($"Examples:\n{examples}");
    }

    /// <summary>A command's own examples, or for the root the first of each command's.</summary>
    private static IEnumerable<string> ExamplesOf(Command command)
    {
        if (command is IHasExamples own)
            return own.Examples;
        return command.Subcommands.OfType<IHasExamples>().Select(each => each.Examples.First());
    }
}
