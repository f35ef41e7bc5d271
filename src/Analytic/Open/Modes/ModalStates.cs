namespace Sojourn.Analytic;

/// <summary>
/// The products of modes, one for the arrivals and one for each busy server, up to a total degree, and the rates
/// between them. Servers are alike, so a product lists only the modes of those that are not in the constant mode 0.
/// The first product is the constant, whose coefficient is a probability.
/// </summary>
internal sealed class ModalStates
{
    private readonly ModalTime gap;
    private readonly ModalTime service;

    /// <summary>The modes of the servers, each list in falling order, and the shorter lists first.</summary>
    private readonly List<int[]> lists =
    [
        [],
    ];

    /// <summary>For each list, the number of its first product; then the number of products.</summary>
    private readonly List<int> firsts = [0];

    /// <summary>For each list and mode, the list with that mode added or removed; -1 where there is none.</summary>
    private readonly Lazy<(int[][] With, int[][] Without)> neighbours;

    public ModalStates(ModalTime gap, ModalTime service, int servers, int degree)
    {
        this.gap = gap;
        this.service = service;
        for (int i = 0; i < lists.Count; i++)
        {
            int[] list = lists[i];
            int spare = degree - list.Sum();

            // The first two modes of the arrivals carry their variance, so both go with every list.
            firsts.Add(firsts[^1] + Math.Min(gap.Count, spare + 2));
            int highest = Math.Min(spare, list.Length > 0 ? list[^1] : service.Count - 1);
            for (int mode = 1; mode <= highest && list.Length < servers; mode++)
                lists.Add([.. list, mode]);
        }

        neighbours = new(FindNeighbours);
    }

    public int Count => firsts[^1];

    /// <summary>The moves of the arrivals and of the busy servers in which nobody comes or goes.</summary>
    public RateMatrix Local(int busy)
    {
        var rates = new RateMatrix(CountAt(busy), CountAt(busy));
        ChangeOneServer(rates, busy, (from, to) => service.Rates[from, to]);
        foreach (int list in ListsAt(busy))
            ChangeArrivals(rates, list, list, (from, to) => gap.Rates[from, to]);
        return rates;
    }

    /// <summary>An arrival that takes a server, or else one that leaves the servers as they are.</summary>
    public RateMatrix Arrival(int busy, bool starts)
    {
        var rates = new RateMatrix(CountAt(busy), CountAt(starts ? busy + 1 : busy));
        foreach (int list in ListsAt(busy))
        {
            for (int mode = 0; mode < (starts ? service.Count : 1); mode++)
            {
                double share = Start(service, mode);
                if (neighbours.Value.With[list][mode] is >= 0 and var target)
                    ChangeArrivals(rates, list, target, (from, to) => share * End(gap, from) * Start(gap, to));
            }
        }

        return rates;
    }

    /// <summary>A departure that leaves a server idle.</summary>
    public RateMatrix Departure(int busy)
    {
        var rates = new RateMatrix(CountAt(busy), CountAt(busy - 1));
        foreach (var (list, mode, count) in Occupied(busy))
            ChangeList(rates, list, neighbours.Value.Without[list][mode], count * End(service, mode));
        return rates;
    }

    /// <summary>A departure after which the server starts again.</summary>
    public RateMatrix Handover(int busy)
    {
        var rates = new RateMatrix(CountAt(busy), CountAt(busy));
        ChangeOneServer(rates, busy, (from, to) => End(service, from) * Start(service, to));
        return rates;
    }

    private static double Start(ModalTime time, int mode) => time.Rates[0, mode] / time.Rates[0, 0];

    private static double End(ModalTime time, int mode) => -time.Rates[mode, 0];

    private IEnumerable<int> ListsAt(int busy) => Enumerable.Range(0, lists.Count(list => list.Length <= busy));

    private int CountAt(int busy) => firsts[ListsAt(busy).Count()];

    private int ArrivalModes(int list) => firsts[list + 1] - firsts[list];

    private IEnumerable<(int List, int Mode, int Count)> Occupied(int busy)
    {
        foreach (int list in ListsAt(busy))
        {
            if (busy > lists[list].Length)
                yield return (list, 0, busy - lists[list].Length);
            foreach (var (mode, count) in lists[list].CountBy(mode => mode))
                yield return (list, mode, count);
        }
    }

    private void ChangeOneServer(RateMatrix rates, int busy, Func<int, int, double> rate)
    {
        var (with, without) = neighbours.Value;
        foreach (var (list, from, count) in Occupied(busy))
        {
            for (int to = 0; to < service.Count; to++)
            {
                if (with[without[list][from]][to] is >= 0 and var target)
                    ChangeList(rates, list, target, count * rate(from, to));
            }
        }
    }

    private void ChangeList(RateMatrix rates, int list, int target, double rate)
    {
        for (int mode = 0; mode < Math.Min(ArrivalModes(list), ArrivalModes(target)); mode++)
            rates[firsts[list] + mode, firsts[target] + mode] += rate;
    }

    private void ChangeArrivals(RateMatrix rates, int list, int target, Func<int, int, double> rate)
    {
        for (int from = 0; from < ArrivalModes(list); from++)
        {
            for (int to = 0; to < ArrivalModes(target); to++)
                rates[firsts[list] + from, firsts[target] + to] += rate(from, to);
        }
    }

    private (int[][] With, int[][] Without) FindNeighbours()
    {
        static string Key(IEnumerable<int> modes) => string.Join(' ', modes);
        var numbers = lists.Index().ToDictionary(list => Key(list.Item), list => list.Index);
        int[][] OnlyItself() => [.. lists.Select((_, list) => (int[])[list, .. Enumerable.Repeat(-1, service.Count)])];
        var (with, without) = (OnlyItself(), OnlyItself());
        foreach (var (list, modes) in lists.Index())
        {
            foreach (var (place, mode) in modes.Index())
            {
                int shorter = numbers[Key(modes.Where((_, other) => other != place))];
                (without[list][mode], with[shorter][mode]) = (shorter, list);
            }
        }

        return (with, without);
    }
}
