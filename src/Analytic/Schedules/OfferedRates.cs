namespace Sojourn.Analytic;

/// <summary>Arrival rates by period that allow for the time by which the load trails the arrivals.</summary>
internal static class OfferedRates
{
    /// <summary>The mean rate over each period, with the period moved one mean service time earlier.</summary>
    public static double[] Lagged(ScheduledStation station)
    {
        double[] starts = new double[station.Periods + 1];
        double[] arrived = new double[station.Periods + 1];
        for (int period = 0; period < station.Periods; period++)
        {
            starts[period + 1] = starts[period] + station.Lengths[period];
            arrived[period + 1] = arrived[period] + (station.Lengths[period] * station.Rates[period]);
        }

        double ArrivedBy(double time)
        {
            if (time < 0 && !station.Repeats)
                return 0;
            double cycles = Math.Floor(time / starts[^1]);
            time -= cycles * starts[^1];
            int found = Array.BinarySearch(starts, time);
            int period = Math.Clamp(found >= 0 ? found : ~found - 1, 0, station.Periods - 1);
            return (cycles * arrived[^1]) + arrived[period] + ((time - starts[period]) * station.Rates[period]);
        }

        double lag = 1 / station.ServiceRate;
        double Arrivals(int period) =>
            Math.Max(0, ArrivedBy(starts[period + 1] - lag) - ArrivedBy(starts[period] - lag));
        return [.. station.Lengths.Select((length, period) => Arrivals(period) / length)];
    }

    /// <summary>The mean rate of departures in each period if there were a server for everyone.</summary>
    public static double[] Modified(ScheduledStation station)
    {
        double[] rates = new double[station.Periods];
        double BusyAtEnd(double busy)
        {
            for (int period = 0; period < rates.Length; period++)
            {
                double change =
                    ((station.Rates[period] / station.ServiceRate) - busy) * Finished(station.Lengths[period]);
                rates[period] = Math.Max(0, station.Rates[period] - (change / station.Lengths[period]));
                busy += change;
            }

            return busy;
        }

        double Finished(double time) => -Exponentials.MinusOne(-station.ServiceRate * time);
        BusyAtEnd(station.Repeats ? BusyAtEnd(0) / Finished(station.Lengths.Sum()) : station.Initial);
        return rates;
    }
}
