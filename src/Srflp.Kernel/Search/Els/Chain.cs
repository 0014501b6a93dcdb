using System.Globalization;

namespace Srflp.Search.Els;

/// <summary>Local searches that run one after another, and how long they may take in each start.</summary>
internal sealed record Chain(string Name, string[] Links, TimeSpan? TimeLimit)
{
    /// <summary>The report tries every subset of the pool.</summary>
    public const int MaxChains = 16;

    /// <summary>Reads a pool such as <c>bi2+fi3,fi3+bi2@0.5</c>. The workbench knows the links' names.</summary>
    public static Chain[] ParsePool(string pool)
    {
        Chain[] chains = [.. pool.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries).Select(Parse)];
        return chains.Length <= MaxChains
            ? chains
            : throw new SrflpException($"the pool has {chains.Length} chains, and the limit is {MaxChains}");
    }

    private static Chain Parse(string text)
    {
        string[] parts = text.Split('@', 2, StringSplitOptions.TrimEntries),
            links = parts[0].Split('+', StringSplitOptions.TrimEntries);
        if (links.Contains(""))
            throw new SrflpException(
                $"the pool has an empty local search in '{text}': write it as {SolveOptions.DefaultPool}"
            );
        if (parts.Length == 1)
            return new(text, links, null);
        if (
            !double.TryParse(parts[1], NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            || seconds is not (> 0 and < 1e9)
        )
            throw new SrflpException($"the pool's chain '{text}' needs a positive number of seconds after the @");
        return new(text, links, TimeSpan.FromSeconds(seconds));
    }
}
