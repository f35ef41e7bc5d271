using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>A station of Marie's method: a queue with phases, whose Poisson arrivals depend on its length.</summary>
internal sealed class MarieStation
{
    private const int MostPhases = 32;

    /// <summary>The most ways in which its busy servers may be spread over the phases.</summary>
    private const int MostSpreads = 64;

    private const double CloseEnough = 1e-6;
    private const double PoorMisfit = 0.1;

    /// <summary>A length with less chance than this keeps the rate that it had.</summary>
    private const double Unseen = 1e-200;

    private readonly Stage stage;
    private readonly int population;
    private readonly ServerPhases phases;
    private readonly double[] departureRates;
    private readonly int[] firstState;
    private double[] chances = [];

    public MarieStation(Stage stage, int population)
    {
        this.stage = stage;
        this.population = population;

        // A delay keeps the product form whatever its time.
        int most = 1;
        while (!stage.NeverQueues && most < MostPhases && ServerPhases.Count(stage.Servers, most + 1) <= MostSpreads)
            most++;
        var fit = new TransformFit(stage.Time, CloseEnough);
        phases = new ServerPhases(fit.Within(most), stage.Servers);
        if (!stage.NeverQueues && fit.Misfit(most) > PoorMisfit)
            Warning = Invariant(
                $"station {stage.Flow!.Station.Name} has room for too few phases ({most}) to fit its time"
            );

        departureRates = [.. Enumerable.Range(0, population + 1).Select(present => Busy(present) / stage.Time.Mean)];
        firstState = new int[population + 2];
        for (int present = 0; present <= population; present++)
            firstState[present + 1] = firstState[present] + phases[Busy(present)].Length;
    }

    public string? Warning { get; }

    /// <summary>The logarithm of its factor in the product form, by the number present.</summary>
    public double[] LogWeights
    {
        get
        {
            double[] logs = new double[population + 1];
            for (int present = 1; present <= population; present++)
                logs[present] = logs[present - 1] + Math.Log(stage.Visits / departureRates[present]);
            return logs;
        }
    }

    /// <summary>The throughput of the network, by the departures from here.</summary>
    public double Throughput => FixedOrderSums.Dot(chances, departureRates) / stage.Visits;

    public double Queue => chances.Select((chance, present) => chance * (present - Busy(present))).Sum();

    /// <summary>Solves the queue, and returns the mean relative change in its rates of departure.</summary>
    /// <param name="logsOfOthers">The logarithms of the normalising constants of the other stations.</param>
    /// <param name="work">Is charged for the solve.</param>
    /// <param name="cancellation">Stops it.</param>
    public double Solve(double[] logsOfOthers, WorkAllowance work, CancellationToken cancellation)
    {
        if (double.IsNegativeInfinity(logsOfOthers[1]))
        {
            // The only station holds everyone.
            chances = [.. departureRates.Select((_, present) => present == population ? 1.0 : 0)];
            return 0;
        }

        double ArrivalRate(int present) =>
            stage.Visits * Math.Exp(logsOfOthers[population - present - 1] - logsOfOthers[population - present]);
        var chain = Chain(ArrivalRate);
        var elimination = new BandElimination(chain);
        work.Spend(elimination.Operations + (WorkAllowance.VisitsPerTransitionFound * chain.Transitions));
        double[] byState = elimination.Solve(cancellation);
        chances =
        [
            .. departureRates.Select((_, present) => byState[firstState[present]..firstState[present + 1]].Sum()),
        ];

        double change = 0;
        for (int present = 1; present <= population; present++)
        {
            if (Math.Min(chances[present - 1], chances[present]) < Unseen)
                continue;
            double rate = ArrivalRate(present - 1) * chances[present - 1] / chances[present];
            change += chances[present] * Math.Abs((rate / departureRates[present]) - 1);
            departureRates[present] = rate;
        }

        return change;
    }

    private int Busy(int present) => stage.Busy(present, blocked: 0);

    private Generator Chain(Func<int, double> arrivalRate)
    {
        var builder = new GeneratorBuilder();
        for (int present = 0; present <= population; present++)
        {
            int busy = Busy(present);
            foreach (var (number, spread) in phases[busy].Index())
            {
                if (present < population)
                    builder.Add(
                        firstState[present + 1] + phases.AfterStarts(number, busy, Busy(present + 1)),
                        arrivalRate(present)
                    );
                foreach (var (to, rate) in spread.Advances)
                    builder.Add(firstState[present] + to, rate);
                foreach (var (left, rate) in spread.Finishes)
                    builder.Add(firstState[present - 1] + phases.AfterStarts(left, busy - 1, Busy(present - 1)), rate);
                builder.EndState();
            }
        }

        return builder.Build();
    }
}
