namespace Srflp.Proofs.Certificates;

/// <summary>
/// How many pairs and triples n things have. The pair a &lt; b has the number <c>Two(b) + a</c>, and the triple
/// a &lt; b &lt; c the number <c>Three(c) + Two(b) + a</c>.
/// </summary>
internal static class Choose
{
    public static int Two(int n) => n * (n - 1) / 2;

    public static long Three(long n) => n * (n - 1) * (n - 2) / 6;
}
