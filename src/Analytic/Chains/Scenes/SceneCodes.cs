using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>
/// Numbers scenes as they are met. Two that differ only in the numbers of their families, or in an order that does not
/// matter, get one number. A scene is kept as a string of small numbers, with like customers in runs.
/// </summary>
internal sealed class SceneCodes(SceneModel model)
{
    private const int FieldsPerRun = 6;
    private const int FieldsOfBehaviour = 2;

    private readonly Dictionary<string, int> numbers = [];
    private readonly List<string> codes = [];
    private readonly FamilyOrder familyOrder = new(model.Lists);
    private readonly int runLength = FieldsPerRun + (model.KeepsBehaviour ? FieldsOfBehaviour : 0);
    private char[] code = new char[256];
    private int length;

    /// <summary>The characters of all the scenes that are kept.</summary>
    public long Size { get; private set; }

    public int LengthOf(int number) => codes[number].Length;

    /// <summary>Puts a scene into its standard form, and gives its number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NumberOf(Scene scene)
    {
        familyOrder.Renumber(scene);
        length = 0;
        foreach (int dial in scene.Dials)
            Put(dial);
        Put(scene.Families.Count);
        foreach (var family in scene.Families)
        {
            Put(family.Step);
            Put(family.Outer + 1);
            Put(family.Travelling);
        }

        for (int list = 0; list < scene.Lists.Length; list++)
        {
            if (!model.Lists.KeepsOrder[list])
                CollectionsMarshal.AsSpan(scene.Lists[list]).Sort();
            PutRuns(scene.Lists[list]);
        }

        var written = code.AsSpan(0, length);
        if (numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(written, out int known))
            return known;
        codes.Add(new string(written));
        Size += length;
        return numbers[codes[^1]] = codes.Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int number, Scene scene)
    {
        string text = codes[number];
        int at = 0;
        for (int dial = 0; dial < scene.Dials.Length; dial++)
            scene.Dials[dial] = text[at++];
        scene.Families.Clear();
        for (int left = text[at++]; left > 0; left--, at += 3)
            scene.Families.Add(new SceneFamily(text[at], text[at + 1] - 1, text[at + 2]));
        foreach (var list in scene.Lists)
        {
            list.Clear();
            for (; text[at] > 0; at += runLength)
            {
                var run = text.AsSpan(at, runLength);
                var customer = new SceneCustomer(run[1], run[2] - 1, run[3], run[4] - 1, run[5] - 2);
                if (model.KeepsBehaviour)
                    customer = customer with
                    {
                        Server = run[6] - 1,
                        Patience = (run[7] / 2) - 1,
                        HasWaited = run[7] % 2 == 1,
                    };
                for (int left = run[0]; left > 0; left--)
                    list.Add(customer);
            }

            at++;
        }
    }

    /// <summary>A run of no customers ends the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutRuns(List<SceneCustomer> list)
    {
        for (int start = 0, run; start < list.Count; start += run)
        {
            run = Math.Min(Scene.RunAt(list, start), char.MaxValue);
            var customer = list[start];
            Put(run);
            Put(customer.Step);
            Put(customer.Family + 1);
            Put(customer.Regions);
            Put(customer.Phase + 1);
            Put(customer.Next + 2);
            if (!model.KeepsBehaviour)
                continue;
            Put(customer.Server + 1);
            Put((2 * (customer.Patience + 1)) + (customer.HasWaited ? 1 : 0));
        }

        Put(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int field)
    {
        if (field > char.MaxValue)
            throw new Model.NotApplicableException("a state of its chain is too large to be kept; use simulate");
        if (length == code.Length)
            Array.Resize(ref code, 2 * length);
        code[length++] = (char)field;
    }
}
