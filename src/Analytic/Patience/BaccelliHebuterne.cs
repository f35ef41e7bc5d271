using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The M/M/c+G queue, by the distribution of the offered wait. Each class may have its own patience.</summary>
internal static class BaccelliHebuterne
{
    /// <summary>A chance of giving up is 1 less a tail, and so is known only to about this.</summary>
    private const double TailRounding = 1e-12;

    private const string Source = "After Baccelli and Hebuterne, and Zeltyn and Mandelbaum";

    public static readonly Method Method = new(
        "baccelli-hebuterne",
        "Exact: one exponential station with Poisson arrivals, any patience, balking and a capacity",
        Source,
        ImpatientStation.WhyNot,
        Solve
    )
    {
        Supports = ImpatientStation.Features.Append(Feature.SeveralClasses).ToHashSet(),
    };

    public static readonly Method ForAnyService = new(
        "offered-wait",
        "One station with Poisson arrivals and any patience; service is taken as exponential",
        Source,
        ImpatientStation.WhyNot,
        Solve
    )
    {
        Supports = Method.Supports.Append(Feature.GeneralService).ToHashSet(),
    };

    private static Solution Solve(Network network, SolveOptions options)
    {
        var queue = ErlangA.PatientQueue(network);
        (double Share, JobSizes Patience)[] mix =
        [
            .. network.Flows.Select(flow =>
                (flow.ArrivalRate / queue.ArrivalRate, ImpatientStation.PatienceOf(network, flow))
            ),
        ];
        var offered = new OfferedWait(queue, mix, options.Cancellation);
        Callers[] callers = [.. mix.Select(own => new Callers(queue, offered, own.Patience))];
        var states = new BirthDeathStates(queue, offered.Chances, new double[offered.Chances.Length]);
        double Mean(ClassFlow? flow, Func<Callers, double> figure) =>
            flow is null
                ? mix.Zip(callers).Sum(own => own.First.Share * figure(own.Second))
                : figure(callers[flow.Index]);

        CheckBalance(states.Waiting, queue.ArrivalRate * Mean(null, own => own.Waited));
        CheckBalance(states.ServedShare, Mean(null, own => own.Served));

        // The chain of the number present gives the rows, and the figures in which no class differs.
        Result OfClass(Result row)
        {
            var flow = row.Measure.Class is string name ? network.Flows[network.IndexOfClass(name)] : null;
            double rate = flow?.ArrivalRate ?? queue.ArrivalRate;
            return rate > 0 ? Figure(row, queue, rate, figure => Mean(flow, figure)) : row;
        }

        bool isExact = !network.Features.Contains(Feature.GeneralService);
        TimeLaw?[] responses =
        [
            .. callers.Zip(network.Flows, (own, flow) =>
                isExact ? own.Response : ImpatientStation.ThenService(own.Wait, flow)
            ),
        ];
        VisitTimes TimesOf(ClassFlow? flow)
        {
            int[] members = flow is null ? [.. Enumerable.Range(0, mix.Length)] : [flow.Index];
            TimeLaw Mixed(Func<int, TimeLaw> law) =>
                TimeLaw.Mix(members.Select(k => (mix[k].Share * callers[k].Served, law(k))));
            var response = responses.Contains(null) ? null : Mixed(k => responses[k]!);
            return new(Mixed(k => callers[k].Wait), response, states.WaitingChance, Mean(flow, own => own.Served));
        }

        var kind = isExact ? SolutionKind.Exact : SolutionKind.Approximate;
        var means = new Solution("", kind, [.. states.Results(network, waitOfServed: 0).Select(OfClass)])
        {
            Warnings = ImpatientStation.Warnings(network),
        };
        return TimeFigures.AddForLoneStation(means, network, options, flow =>
            flow?.ArrivalRate == 0 ? null : TimesOf(flow)
        );
    }

    private static Result Figure(
        Result row,
        BirthDeathQueue queue,
        double rate,
        Func<Func<Callers, double>, double> mean
    )
    {
        double served = mean(own => own.Served);
        double serving = served / queue.ServiceRate;
        bool isOfServed = row.Measure.Station is null;
        double waited = mean(own => isOfServed ? own.WaitedIfServed : own.Waited);
        double counted = isOfServed ? served : mean(own => own.Joined);
        return row.Measure.Metric switch
        {
            Metric.Throughput => row with { Value = rate * served },
            Metric.Utilization => row with { Value = rate * serving / queue.Servers },
            Metric.Population => row with { Value = rate * (mean(own => own.Waited) + serving) },
            Metric.WaitingTime => row with { Value = waited / counted },
            Metric.ResponseTime => row with { Value = (waited + serving) / counted },
            Metric.AbandonmentProbability => Abandonment(row, mean(own => own.Abandoned), mean(own => own.Queued)),
            _ => row,
        };
    }

    private static Result Abandonment(Result row, double abandoned, double queued)
    {
        double rounding = TailRounding * queued;
        return new Result(row.Measure, abandoned, rounding > 1e-6 * abandoned ? rounding : null);
    }

    /// <summary>Little's law holds between the states and the waits only if the integrals are right.</summary>
    private static void CheckBalance(double byStates, double byWaits)
    {
        if (!(Math.Abs(byStates - byWaits) <= (1e-7 * byStates) + 1e-250))
            throw new NoAnswerException("the integrals over the offered wait do not agree with Little's law");
    }
}
