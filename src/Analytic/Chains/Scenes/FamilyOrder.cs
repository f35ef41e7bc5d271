using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>
/// Numbers the families of a scene by where their tasks are, and not by when they came, so that parents have no
/// identity. Families whose signatures are equal can be exchanged. If two were equal by accident, one state would be
/// kept as two, and no figure would change.
/// </summary>
internal sealed class FamilyOrder(SceneLists lists)
{
    private readonly List<SceneFamily> ordered = [];
    private ulong[] signatures = [];
    private int[] bySignature = [];
    private int[] numbers = [];

    /// <summary>Also drops the families that have ended. An outer family always comes before those inside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Renumber(Scene scene)
    {
        int count = scene.Families.Count;
        if (count == 0)
            return;
        if (signatures.Length < count)
            (signatures, bySignature, numbers) = (new ulong[2 * count], new int[2 * count], new int[2 * count]);
        bool isNested = Sign(scene);
        signatures.AsSpan(0, count).Sort(bySignature.AsSpan(0, count));

        ordered.Clear();
        AddFamiliesInside(scene, SceneCustomer.None, isNested);
        foreach (var list in scene.Lists)
        {
            foreach (ref var customer in CollectionsMarshal.AsSpan(list))
            {
                if (customer.Family != SceneCustomer.None)
                    customer = customer with { Family = numbers[customer.Family] };
            }
        }

        scene.Families.Clear();
        scene.Families.AddRange(ordered);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 31)) * 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 29)) * 0xBF58476D1CE4E5B9;
        return value ^ (value >> 32);
    }

    /// <summary>Sums the places of each family's tasks, and tells whether any family is inside another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Sign(Scene scene)
    {
        for (int family = 0; family < scene.Families.Count; family++)
        {
            signatures[family] = Mix((ulong)scene.Families[family].Step + 1);
            bySignature[family] = family;
            numbers[family] = SceneCustomer.None;
        }

        for (int list = 0; list < scene.Lists.Length; list++)
        {
            var customers = CollectionsMarshal.AsSpan(scene.Lists[list]);
            for (int position = 0; position < customers.Length; position++)
            {
                ulong place = ((ulong)(list + 1) << 32) + (ulong)(lists.KeepsOrder[list] ? position : 0);
                var customer = customers[position];
                if (customer.Family != SceneCustomer.None)
                    signatures[customer.Family] += Mix(
                        Mix(place) + (ulong)customer.Looks + Mix((ulong)customer.Behaviour)
                    );
            }
        }

        bool isNested = false;
        for (int family = scene.Families.Count - 1; family >= 0; family--)
        {
            if (!scene.IsAlive(family) || !scene.IsAlive(scene.Families[family].Outer))
                continue;
            signatures[scene.Families[family].Outer] += Mix(signatures[family]);
            isNested = true;
        }

        return isNested;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFamiliesInside(Scene scene, int outer, bool isNested)
    {
        foreach (int index in bySignature.AsSpan(0, scene.Families.Count))
        {
            var family = scene.Families[index];
            if (family.HasEnded || (scene.IsAlive(family.Outer) ? family.Outer : SceneCustomer.None) != outer)
                continue;
            numbers[index] = ordered.Count;
            ordered.Add(family with { Outer = outer == SceneCustomer.None ? outer : numbers[outer] });
            if (isNested)
                AddFamiliesInside(scene, index, isNested);
        }
    }
}
