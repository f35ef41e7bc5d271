using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The numbers that sum up a case of <see cref="ScheduleFamily"/>, beside those that every case has.</summary>
internal static class ScheduleTraits
{
    public static IReadOnlyList<string> Names { get; } = ["service_over_period", "peak_load"];

    public static double?[] Of(Network network) =>
        network.Schedule is { } schedule
            ? [ServiceMean(network) / schedule.Periods.Average(period => period.Length), Loads(network).Max()]
            : [null, null];

    /// <summary>The work that each period offers to each of its servers.</summary>
    public static double[] Loads(Network network) =>
        [
            .. network.Schedule!.Periods.Select(period =>
                period.Rates.Single().Rate * ServiceMean(network) / period.Servers.Values.Single()
            ),
        ];

    private static double ServiceMean(Network network) =>
        network.ServiceTime(network.Stations.Single().Name, network.Classes.Single().Name)!.Mean;
}
