using System.Collections;
using System.Reflection;

namespace Sojourn.Tests;

/// <summary>What a network can say, found by reflection so that no list has to be kept by hand.</summary>
internal static class ModelProperties
{
    /// <summary>The properties that follow from the others, and so are not written.</summary>
    public static readonly string[] Derived =
    [
        "Network.Features",
        "Network.Parts",
        "Station.IsDelay",
        "CustomerClass.IsClosed",
    ];

    private static readonly Assembly Model = typeof(Network).Assembly;

    public static Type[] DistributionTypes { get; } =
    [.. Model.GetTypes().Where(type => IsDistribution(type) && !type.IsAbstract)];

    /// <summary>The settings of a network and of all that it holds, by names such as Station.Servers.</summary>
    public static SortedDictionary<string, PropertyInfo> Settings { get; } = FindSettings();

    /// <summary>Each member of each enumeration that a setting can hold. Only a station can hold its sender.</summary>
    public static IEnumerable<(string Setting, object Member)> Choices =>
        from setting in Settings
        from type in TypesIn(setting.Value.PropertyType)
        where type.IsEnum
        from object member in Enum.GetValues(type)
        where setting.Value.ReflectedType == typeof(Station) || member is not (WhenFull.BlockBefore or WhenFull.Repeat)
        select (setting.Key, member);

    /// <summary>Whether a setting is never null, and differs only where one of the settings inside it does.</summary>
    public static bool HoldsOtherSettings(string setting) =>
        Settings[setting].PropertyType is { IsSealed: true, IsEnum: false } type
        && type.Assembly == Model
        && new NullabilityInfoContext().Create(Settings[setting]).ReadState == NullabilityState.NotNull;

    public static string NameOf(PropertyInfo property) => $"{property.ReflectedType!.Name}.{property.Name}";

    /// <summary>Every setting in a value, with what it holds.</summary>
    public static IEnumerable<(string Setting, object? Value)> ValuesIn(object? value)
    {
        if (IsPlain(value))
            return [];
        if (value is IEnumerable items)
            return items.Cast<object>().SelectMany(ValuesIn);
        return PropertiesOf(value!.GetType())
            .SelectMany(property =>
            {
                object? held = property.GetValue(value);
                var choices = (held as IDictionary)?.Values.OfType<Enum>() ?? [];
                return ValuesIn(held).Concat(choices.Prepend(held).Select(one => (NameOf(property), one)));
            });
    }

    /// <summary>Where two values differ, each time with the innermost setting that holds the difference.</summary>
    public static IEnumerable<(string Setting, string Detail)> Differences(
        object? first,
        object? second,
        string setting = ""
    )
    {
        if (IsPlain(first) || IsPlain(second))
            return AreEqual(first, second) ? [] : [(setting, $"{first} against {second}")];
        if (first is IEnumerable firstItems && second is IEnumerable secondItems)
            return ItemDifferences([.. firstItems.Cast<object>()], [.. secondItems.Cast<object>()], setting);
        if (first!.GetType() != second!.GetType())
            return [(setting, $"{first.GetType().Name} against {second.GetType().Name}")];
        return PropertiesOf(first.GetType())
            .SelectMany(property =>
            {
                string innermost = Settings.ContainsKey(NameOf(property)) ? NameOf(property) : setting;
                return Differences(property.GetValue(first), property.GetValue(second), innermost);
            });
    }

    private static IEnumerable<(string Setting, string Detail)> ItemDifferences(
        object[] first,
        object[] second,
        string setting
    ) =>
        first.Length == second.Length
            ? first.Zip(second).SelectMany(pair => Differences(pair.First, pair.Second, setting))
            : [(setting, $"{first.Length} items against {second.Length}")];

    private static bool IsPlain(object? value) => value is null or IConvertible;

    private static bool AreEqual(object? first, object? second) =>
        Equals(first, second) || (first is double x && second is double y && Math.Abs(x - y) <= 1e-14 * x);

    private static bool IsDistribution(Type type) => type.IsAssignableTo(typeof(Distribution));

    private static IEnumerable<PropertyInfo> PropertiesOf(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => !Derived.Contains(NameOf(property)));

    private static SortedDictionary<string, PropertyInfo> FindSettings()
    {
        SortedDictionary<string, PropertyInfo> settings = new(StringComparer.Ordinal);
        HashSet<Type> seen = [typeof(Network)];
        var pending = new Queue<Type>(seen);
        while (pending.TryDequeue(out var part))
        {
            // A distribution is made by its constructors, whose parameters have a test of their own.
            foreach (var property in PropertiesOf(part).Where(property => !IsDistribution(part) || property.CanWrite))
            {
                settings[NameOf(property)] = property;
                foreach (var held in TypesIn(property.PropertyType).SelectMany(ModelTypesOfKind))
                {
                    if (seen.Add(held))
                        pending.Enqueue(held);
                }
            }
        }

        return settings;
    }

    /// <summary>A type, and those inside it if it is a list, a dictionary or nullable.</summary>
    private static IEnumerable<Type> TypesIn(Type type)
    {
        Type[] inner = type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments;
        return inner.SelectMany(TypesIn).Prepend(type);
    }

    private static IEnumerable<Type> ModelTypesOfKind(Type kind) =>
        kind.Assembly == Model
            ? Model.GetExportedTypes().Where(type => type.IsAssignableTo(kind) && !type.IsAbstract)
            : [];
}
