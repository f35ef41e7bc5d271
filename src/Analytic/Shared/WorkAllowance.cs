using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The work that one attempt at a chain may do, over all of its fits and cut-offs. Work is counted and never timed, so
/// that every machine gives the same answer. The unit is the visit of one transition in a sweep.
/// </summary>
internal sealed class WorkAllowance(double visits)
{
    /// <summary>About what one core does in a second.</summary>
    public const double VisitsPerSecond = 5e8;

    /// <summary>The cost of finding and storing one transition.</summary>
    public const double VisitsPerTransitionFound = 150;

    private double left = visits;

    public bool IsSpent => left < 0;

    /// <exception cref="NoAnswerException">The allowance does not cover it.</exception>
    public void Spend(double work)
    {
        left -= work;
        if (IsSpent)
            throw new NoAnswerException("its chain takes too much work");
    }
}
