using CsCheck;

namespace Sojourn.Tests;

/// <summary>Property tests that draw the same cases on every run; CsCheck's own seed fixes only the first.</summary>
internal static class Seeded
{
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> assert)
    {
        var random = new PCG(1, 1);
        for (int i = 0; i < count; i++)
        {
            T sample = cases.Generate(random, null, out _);
            if (Record.Exception(() => assert(sample)) is { } failure)
                Assert.Fail($"case {i}, {Describe(sample)}: {failure}");
        }
    }

    private static string Describe<T>(T sample) =>
        sample is Network network ? Sojourn.Formats.ModelFile.ToYaml(network) : Check.Print(sample);
}
