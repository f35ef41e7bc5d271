namespace Sojourn.Tests;

/// <summary>Cancels some work when it reports that it is half done.</summary>
internal sealed class StopAtHalf(CancellationTokenSource stop) : IProgress<double>
{
    public void Report(double value)
    {
        if (value >= 0.5)
            stop.Cancel();
    }
}
