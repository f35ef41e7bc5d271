using System.Reflection;

namespace Sojourn.Tests;

public class NamingTests
{
    [Fact]
    public void No_two_types_share_a_name()
    {
        string[] projects = ["Model", "Analytic", "Simulation", "Formats", "Validation", "Reporting"];
        var assemblies = projects.Select(name => Assembly.Load($"Sojourn.{name}")).Append(typeof(Cli.Tool).Assembly);
        var shared = assemblies
            .SelectMany(assembly => assembly.GetTypes())
            .Where(IsWrittenByHand)
            .GroupBy(type => type.Name.Split('`')[0], type => type.FullName)
            .Where(types => types.Count() > 1);
        Assert.Empty(shared.SelectMany(types => types));
    }

    private static bool IsWrittenByHand(Type type) =>
        type.FullName!.StartsWith("Sojourn.", StringComparison.Ordinal)
        && !type.FullName.Contains('<', StringComparison.Ordinal);
}
