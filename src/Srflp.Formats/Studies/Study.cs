using Srflp.Formats.Files;
using Srflp.Formats.Output;

namespace Srflp.Formats.Studies;

/// <summary>
/// A job with all its files, as the app saves it. The app and the command both make their job here, and so get the same
/// layout.
/// </summary>
internal sealed record Study(InputFile Flows, StudyOptions Options)
{
    public const string Ending = ".srflp";

    public InputFile? Lengths { get; init; }

    public InputFile? Rules { get; init; }

    /// <summary>More rules, which hold the facilities that the user pinned in a report.</summary>
    public InputFile? Pins { get; init; }

    public InputFile? Today { get; init; }

    /// <summary>The last result. Only its layout is believed: a cost or a proof has to be worked out again.</summary>
    public InputFile? Result { get; init; }

    /// <summary>A study is known by its name, since a pipe could not be looked into and then read.</summary>
    public static bool IsNameOfOne(string name) => name.EndsWith(Ending, StringComparison.OrdinalIgnoreCase);

    /// <inheritdoc cref="Job.Read"/>
    public Job ReadFlows(Action<string>? listener) =>
        Job.Read(Flows, Options.Reading() with { Lengths = Lengths }, listener);

    public Job AddRules(Job job) => job.WithRules(Rules).WithRules(Pins);

    /// <summary>The last step, which settles the floor.</summary>
    /// <param name="job">The job with its flows and its rules.</param>
    /// <param name="others">The options of which a study says nothing, such as the threads.</param>
    public Job Complete(Job job, SolveOptions others)
    {
        job = job.WithToday(Today).WithOptions(Options.Search(others));
        job.RequireTodayForRules(remedy: "--start");
        return job with { MostMoves = Options.MostMoves };
    }

    public LayoutReport Labelled(LayoutReport report) => report.Labelled(Options["title"], Options["flow-unit"]);
}
