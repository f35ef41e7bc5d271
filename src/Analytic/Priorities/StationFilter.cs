using System.Numerics;
using Sojourn.Analytic.Kit;

namespace Sojourn.Analytic;

/// <summary>
/// What a station does to the fluctuations of its open flows at one frequency; equations (3) and (4).
/// </summary>
internal sealed class StationFilter(RankedStation station)
{
    private readonly StationFlow[] flows = station.Open;
    private readonly RenewalExcess[] services = [.. station.Open.Select(flow => new RenewalExcess(flow.Service))];

    /// <summary>How each flow's departures follow each flow's arrivals, and the excess that the station adds.</summary>
    public (Complex[,] Passed, Complex[,] Added) At(double frequency)
    {
        var passed = new Complex[flows.Length, flows.Length];
        var added = new Complex[flows.Length, flows.Length];
        if (!station.Queues)
        {
            foreach (var (index, flow) in flows.Index())
                passed[index, index] = Delayed(flow, frequency);
            return (passed, added);
        }

        OpenLevel[] levels = [.. flows.Select(flow => station.Levels.First(level => level.Flows.Contains(flow)))];
        Complex[][] held = [.. flows.Select((flow, index) => HeldBack(flow, levels[index], frequency))];
        double[] serviceExcess = [.. services.Select(service => service.At(frequency))];
        double[] rates = [.. flows.Select(RankedStation.Rate)];
        for (int row = 0; row < flows.Length; row++)
        {
            double gain = 1 - Math.Sqrt(1 - levels[row].FoundBusy);
            for (int column = 0; column < flows.Length; column++)
            {
                passed[row, column] = (row == column ? 1 : 0) - (gain * held[row][column]);
                var excess = -(held[row][column] * rates[column]) - (Complex.Conjugate(held[column][row]) * rates[row]);
                for (int source = 0; source < flows.Length; source++)
                {
                    double noise = rates[source] * (2 + serviceExcess[source]);
                    excess += held[row][source] * noise * Complex.Conjugate(held[column][source]);
                }

                added[row, column] = excess * Math.Sqrt(levels[row].FoundBusy * levels[column].FoundBusy);
            }
        }

        return (passed, added);
    }

    /// <summary>The transform of a gamma time with the delay's mean and scv.</summary>
    private static Complex Delayed(StationFlow flow, double frequency)
    {
        double scv = Math.Max(flow.Service.Scv, 1e-6);
        return Complex.Pow(new Complex(1, frequency * flow.Service.Mean * scv), -1 / scv);
    }

    /// <summary>
    /// The departures that a flow loses to the queue, for a unit fluctuation in each flow's arrivals.
    /// </summary>
    private Complex[] HeldBack(StationFlow flow, OpenLevel level, double frequency)
    {
        Complex Stored(OpenLevel? queue, StationFlow source) =>
            queue is not null && queue.WithAbove.Contains(source) ? 1 - (1 / new Complex(1, frequency * queue.Lag)) : 0;
        double perWork = RankedStation.Rate(flow) / level.OwnLoad;
        return
        [
            .. flows.Select(source =>
                perWork * station.Work(source) * (Stored(level, source) - Stored(level.Above, source))
            ),
        ];
    }
}
