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
    public static string Version { get; } =
        typeof(RunIdentity)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    /// <summary>Tells apart two builds of one version, so that a changed method is never answered from the store.</summary>
    public static string Build { get; } =
        string.Join(
            ' ',
            new[]
            {
                typeof(Network),
                typeof(Methods),
                typeof(Simulator),
                typeof(ModelFile),
                typeof(RunIdentity),
            }.Select(type => type.Module.ModuleVersionId)
        );

    public static RunIdentity Of(Experiment experiment, RunOptions options)
    {
        string inputs = OfInputs(experiment);
        var code = experiment
            .Parts.SelectMany(definition => definition.Everyone)
            .Select(candidate => $"{candidate.Name} {candidate.Fingerprint}");
        return new(
            inputs,
            Hash(
                $"{Version}\n{Build}\n{inputs}\n{RunRecord.Settings(experiment, options).ToJson()}\n{string.Join('\n', code)}"
            )
        );
    }

    /// <summary>Line endings are left out, since a checkout may change them.</summary>
    public static string OfInputs(Experiment experiment) =>
        Hash(
            string.Concat(
                experiment.Files.Used.Select(file =>
                    $"{file.Key}\n{Hash(Encoding.Latin1.GetString(file.Value).Replace("\r\n", "\n", StringComparison.Ordinal))}\n"
                )
            )
        );

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
