using System.CommandLine;
using Srflp.Formats;

namespace Srflp.Cli;

/// <summary><c>srflp verify</c>: the lower bound that a certificate proves.</summary>
internal sealed class VerifyCommand : Command, IHasExamples
{
    private readonly Argument<string> file = InputFlags.FileArgument();
    private readonly Argument<string> certificate = new("CERTIFICATE")
    {
        Description = "A file that solve --certificate wrote, or any other in its format.",
    };
    private readonly Option<string> start = Flag.Value(
        "--start",
        "A,B,C",
        "Today's layout, for rules that refer to it."
    );
    private readonly InputFlags input = new();

    public VerifyCommand()
        : base("verify", "Print the lower bound that a certificate proves: no layout costs less.")
    {
        Arguments.Add(file);
        Arguments.Add(certificate);
        input.AddTo(this);
        this.AddAll(start);
        SetAction(Run);
    }

    public IEnumerable<string> Examples =>
        [
            "srflp verify H30.txt proof.json",
            "srflp verify H30.txt proof.json --rows 2",
            "srflp verify moves.csv proof.json --constraints hall.txt --start today.csv",
            "srflp verify moves.csv proof.json --lengths lengths.csv --clearance 0.8",
        ];

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(file);
        string certificatePath = parsed.GetRequiredValue(certificate);
        if (path == "-" && certificatePath == "-")
            throw UserError.Of("the flows and the certificate cannot both come from standard input");

        var study = StudyFlags.Open(path, parsed);
        var job = study?.Read(input, parsed) ?? input.Read(parsed, path);
        job = job.WithToday(study?.Today ?? parsed.GetValue(start)).WithOptions(new());
        var (bound, _) = job.Verify(certificatePath);
        StandardStream.Output.Write(bound.Text() + "\n");
        return ExitStatus.Success;
    }
}
