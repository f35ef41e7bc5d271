using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>Digests of everything that a run's results depend on.</summary>
/// <param name="Inputs">Of the files read.</param>
/// <param name="Digest">Of those, the settings, the users' code and this build.</param>
internal sealed record RunIdentity(string Inputs, string Digest)
{
    /// <summary>A type from each assembly that has a part in the results.</summary>
    private static readonly Type[] Landmarks =
    [
        typeof(Network),
        typeof(Methods),
        typeof(Simulator),
        typeof(ModelFile),
        typeof(RunIdentity),
    ];

    public static string Version { get; } = ReadVersion();

    /// <summary>Tells apart two builds of one version, so a changed method is never answered from the store.</summary>
    public static string Build { get; } = string.Join(' ', Landmarks.Select(type => type.Module.ModuleVersionId));

    public static RunIdentity Of(Experiment experiment, RunOptions options)
    {
        string inputs = OfInputs(experiment);
        string settings = RunRecord.Settings(experiment, options).ToJson();
        string simulations = OptionsKey.Of(experiment.Parts.Select(options.SimulationFor));
        var candidates = experiment.Parts.SelectMany(definition => definition.Everyone);
        var code = candidates.Select(candidate => $"{candidate.Name} {candidate.Fingerprint}");
        string[] lines = [Version, Build, inputs, settings, simulations, .. code];
        return new RunIdentity(inputs, Hash(string.Join('\n', lines)));
    }

    public static string OfInputs(Experiment experiment)
    {
        var entries = experiment.Files.Used.Select(file => $"{file.Key}\n{HashOfFile(file.Value)}\n");
        return Hash(string.Concat(entries));
    }

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>Line endings are left out, since a checkout may change them.</summary>
    private static string HashOfFile(byte[] bytes) =>
        Hash(Encoding.Latin1.GetString(bytes).Replace("\r\n", "\n", StringComparison.Ordinal));

    /// <summary>The package's version, without the commit that follows a plus sign.</summary>
    private static string ReadVersion()
    {
        var attribute = typeof(RunIdentity).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!;
        return attribute.InformationalVersion.Split('+')[0];
    }
}
