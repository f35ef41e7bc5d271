using System.Collections;
using System.Globalization;
using System.Reflection;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>
/// Options as text, for the keys of stored work. Their properties are found by reflection, so a new one is part of
/// every key unless it is listed here as having no effect.
/// </summary>
internal static class OptionsKey
{
    /// <summary>The options that cannot change a result.</summary>
    public static readonly IReadOnlyList<(Type Owner, string Name)> WithoutEffect =
    [
        (typeof(SimulationOptions), nameof(SimulationOptions.Threads)),
        (typeof(SimulationOptions), nameof(SimulationOptions.Progress)),
        (typeof(SimulationOptions), nameof(SimulationOptions.Cancellation)),
        (typeof(SolveOptions), nameof(SolveOptions.Threads)),
        (typeof(SolveOptions), nameof(SolveOptions.Cancellation)),
    ];

    /// <exception cref="NotSupportedException">A value, such as a function, cannot be told apart by text.</exception>
    public static string Of(object? value) =>
        value switch
        {
            null => "null",
            string text => $"{text.Length}:{text}",
            bool or Enum or MetricName => $"{value}",
            IFormattable number when value.GetType().IsPrimitive => number.ToString(null, CultureInfo.InvariantCulture),
            IEnumerable items => OfList(items),
            SimulationOptions or SolveOptions or Measure => OfProperties(value),
            _ => throw new NotSupportedException($"A {value.GetType().Name} cannot be part of a key of the store."),
        };

    /// <summary>The public properties of a type, and the others that can be set.</summary>
    public static IEnumerable<PropertyInfo> PropertiesOf(Type type) =>
        type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(property => property.CanWrite || property.GetMethod!.IsPublic)
            .OrderBy(property => property.Name, StringComparer.Ordinal);

    private static string OfList(IEnumerable items)
    {
        var keys = items.Cast<object?>().Select(Of);
        return $"[{string.Join(' ', keys)}]";
    }

    private static string OfProperties(object owner)
    {
        var type = owner.GetType();
        var entries = PropertiesOf(type)
            .Where(property => !WithoutEffect.Contains((type, property.Name)))
            .Select(property => $"{property.Name}={Of(property.GetValue(owner))}");
        return $"({string.Join(' ', entries)})";
    }
}
