using Sojourn.Analytic;

namespace Sojourn.Tests;

public class ExactMeanValuesTests
{
    [Theory]
    [InlineData(1, new[] { 1, 1 })]
    [InlineData(4, new[] { 30, 2 })]
    [InlineData(9, new[] { 3, 6, 1, 4 })]
    public void MeanValueAnalysisAgreesWithConvolution(int queues, int[] populations)
    {
        // A listed speed changes nothing, but only convolution takes it.
        var byMeans = ProductForm.Solve(Cycle(queues, populations, speed: []));
        var byConvolution = ProductForm.Solve(Cycle(queues, populations, speed: [1, 1]));

        Assert.Equal(
            byConvolution.Results.Select(result => result.Measure),
            byMeans.Results.Select(result => result.Measure)
        );
        foreach (var (expected, found) in byConvolution.Results.Zip(byMeans.Results))
            Assert.Equal(expected.Value, found.Value, 1e-11 * expected.Value);
    }

    /// <summary>Class c skips the first c stations, where there are that many.</summary>
    private static Network Cycle(int queues, int[] populations, double[] speed)
    {
        string[] names = [.. Enumerable.Range(0, queues).Select(k => $"s{k}")];
        CustomerClass Class(int population, int c)
        {
            string[] visited = names[Math.Min(c, queues - 1)..];
            var times = visited.Select(
                (name, k) => (name, (Distribution)Exponential.WithMean(0.1 + ((3 * k + 7 * c) % 10)))
            );
            return CustomerClass.Closed($"c{c}", population, ["think", .. visited]) with
            {
                Service = times.ToDictionary(),
            };
        }

        return new Network(
            [
                Station.Delay("think", Exponential.WithMean(5)),
                .. names.Select(name => new Station(name) { Discipline = Discipline.Ps, Speed = speed }),
            ],
            populations.Select(Class)
        );
    }
}
