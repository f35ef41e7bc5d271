using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>What the methods for one station with any patience have in common.</summary>
internal static class ImpatientStation
{
    private const int WaitCells = 200;

    public static readonly HashSet<Feature> Features =
    [
        Feature.OpenClasses,
        Feature.SeveralServers,
        Feature.Loss,
        Feature.Patience,
        Feature.GeneralPatience,
        Feature.Balking,
    ];

    public static string? WhyNot(Network network) => LoneStation.WhyNot(network) ?? WhyNotAt(network);

    public static JobSizes PatienceOf(Network network, ClassFlow flow) =>
        JobSizes.Of(network.PatienceOf(flow.Class, 0)!)
        ?? throw new NoAnswerException("the patience is a sum of too many parts to be integrated");

    public static string[] Warnings(Network network) =>
        network.Features.Contains(Feature.GeneralService)
            ? ["it takes service as exponential, so waits come out too long where service varies less, and the reverse"]
            : [];

    /// <summary>A wait and then a class's own service, with the wait taken as even within each of many cells.</summary>
    public static TimeLaw? ThenService(TimeLaw wait, ClassFlow flow)
    {
        if (JobSizes.Of(flow.ServiceAt(0)!) is not { } service)
            return null;
        var table = new Lazy<(double Width, double[] Beyond)>(() =>
        {
            double reach = wait.Scale;
            while (wait.At(reach).Beyond > 1e-7)
                reach *= 1.5;
            double width = reach / WaitCells;
            return (width, [.. Enumerable.Range(0, WaitCells).Select(cell => wait.At(cell * width).Beyond), 0]);
        });

        double Capped(double time) => time <= 0 ? time : service.Cut(time).At.CappedMean(time);
        Sides At(double time)
        {
            var (width, waits) = table.Value;
            double beyond = (1 - waits[0]) * service.Cut(time).At.Beyond;
            for (int cell = 0; cell < WaitCells; cell++)
            {
                double left = time - (cell * width);
                beyond += (waits[cell] - waits[cell + 1]) * (Capped(left) - Capped(left - width)) / width;
            }

            return new(1 - beyond, beyond);
        }

        return new TimeLaw(At, wait.Scale + flow.MeanServiceAt(0));
    }

    private static string? WhyNotAt(Network network)
    {
        var first = network.Flows[0];
        foreach (var flow in network.Flows)
        {
            if (network.PatienceOf(flow.Class, 0) is null)
                return $"class {flow.Class.Name} never gives up; needs a patience";
            bool balksAlike = network.BalkingOf(flow.Class, 0).SequenceEqual(network.BalkingOf(first.Class, 0));
            if (flow.MeanServiceAt(0) != first.MeanServiceAt(0) || !balksAlike)
                return $"classes {first.Class.Name} and {flow.Class.Name} differ in mean service or balking";
        }

        if (first.MeanServiceAt(0) == 0)
            return "service takes no time; needs a positive mean";
        return ErlangA.PatientQueue(network).JoiningChance(0) > 0 ? null : $"nobody joins {Needs.Name(network, 0)}";
    }
}
