using System.Reflection;
using Sojourn.Simulation;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>The store must tell apart all that can change a result, and hand back all that it was given.</summary>
public class StoreTests
{
    public static TheoryData<string> SimulationProperties => [.. NamesOf(typeof(SimulationOptions))];

    public static TheoryData<string> SolveProperties => [.. NamesOf(typeof(SolveOptions))];

    [Theory]
    [MemberData(nameof(SimulationProperties))]
    public void Each_simulation_option_changes_the_key_unless_it_cannot_change_a_result(string name)
    {
        bool changes = OptionsKey.Of(Changed<SimulationOptions>(name)) != OptionsKey.Of(new SimulationOptions());
        Assert.Equal(name is not ("Threads" or "Progress" or "Cancellation"), changes);
    }

    [Theory]
    [MemberData(nameof(SolveProperties))]
    public void Each_solve_option_changes_the_key_unless_it_cannot_change_a_result(string name)
    {
        var changed = Changed<SolveOptions>(name);
        if (name == nameof(SolveOptions.Simulate))
            Assert.Throws<NotSupportedException>(() => OptionsKey.Of(changed));
        else
            Assert.Equal(
                name is not ("Threads" or "Cancellation"),
                OptionsKey.Of(changed) != OptionsKey.Of(new SolveOptions())
            );
    }

    [Fact]
    public void Measures_that_print_alike_have_different_keys()
    {
        var (first, second) = (new Measure(Metric.Population, "a of b"), new Measure(Metric.Population, "a", "b"));
        Assert.Equal(first.ToString(), second.ToString());
        Assert.NotEqual(OptionsKey.Of(first), OptionsKey.Of(second));
    }

    /// <summary>A new property of these must be added to <see cref="BinaryFormat"/>, and to the test below.</summary>
    [Theory]
    [InlineData(typeof(Measure), "Class Level Metric Period State Station")]
    [InlineData(typeof(Result), "HalfWidth Measure Value")]
    [InlineData(typeof(SimulationRun), "Completions Engine Replications Seed")]
    [InlineData(typeof(Solution), "Kind Method Notes Run Warnings")]
    [InlineData(
        typeof(ErrorRow),
        "Case Experiment Measure Method Note Parameters Reference ReferenceHalfWidth ReferenceValue Value "
            + "ValueHalfWidth"
    )]
    public void The_binary_format_knows_every_property(Type type, string stored) =>
        Assert.Equal(stored, string.Join(' ', NamesOf(type).Where(name => name != nameof(ErrorRow.SolveTime))));

    [Fact]
    public void A_solution_with_every_metric_reads_back_whole()
    {
        Result[] results =
        [
            .. MetricName.Plain.Select(metric => new Result(MetricName.Parse(metric).At(), 1.0 / 3)),
            new(new MetricName(Metric.WaitingTimeWithin, 1.0 / 3).At("desk"), 0.8),
            new(new Measure(Metric.Probability, "desk", "calls", 0) { Period = 300 }, 0.25, 0.01),
        ];
        var solution = new Solution("mine", SolutionKind.Bound, results)
        {
            Warnings = ["a warning"],
            Notes = ["a note"],
            Run = new SimulationRun(5000, 32, -7) { Engine = "recursion" },
        };
        var read = Packing.Unpack(Packing.Pack(writer => writer.WriteSolution(solution)), BinaryFormat.ReadSolution)!;
        Assert.Equal((solution.Method, solution.Kind, solution.Run), (read.Method, read.Kind, read.Run));
        Assert.Equal(solution.Results, read.Results);
        Assert.Equal(solution.Warnings, read.Warnings);
        Assert.Equal(solution.Notes, read.Notes);
    }

    private static IEnumerable<PropertyInfo> Settable(Type type) =>
        type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(property => property.CanWrite);

    private static IEnumerable<string> NamesOf(Type type) =>
        Settable(type).Select(property => property.Name).Order(StringComparer.Ordinal);

    private static T Changed<T>(string name)
        where T : new()
    {
        var options = new T();
        var property = Settable(typeof(T)).Single(candidate => candidate.Name == name);
        property.SetValue(options, OtherValue(property.PropertyType, property.GetValue(options)));
        return options;
    }

    private static object OtherValue(Type declared, object? usual)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type.IsEnum)
            return Enum.GetValues(type).Cast<object>().First(value => !value.Equals(usual));
        object[] samples =
        [
            true,
            false,
            12_345,
            12_345L,
            Math.BitIncrement(usual as double? ?? 0),
            "text",
            new[] { new Measure(Metric.Throughput) },
            new MetricName[] { Metric.DropRate },
            new Progress<double>(),
            new CancellationToken(canceled: true),
            (Network _, IReadOnlyList<Measure> _) => new Solution("none", SolutionKind.Simulation, []),
        ];
        return samples.FirstOrDefault(sample => type.IsInstanceOfType(sample) && !sample.Equals(usual))
            ?? throw new InvalidOperationException($"Add a sample of {type.Name} to this test.");
    }
}
