using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A family of distributions, as a function of free numbers that are all 0 at a first estimate.</summary>
/// <param name="Name">Its name in the ranking.</param>
/// <param name="Free">How many numbers there are.</param>
/// <param name="Build">The member that some numbers give.</param>
/// <param name="WholeNumbers">How many numbers of phases were chosen beforehand.</param>
internal sealed record TimeFamily(string Name, int Free, Func<double[], Distribution> Build, int WholeNumbers = 0)
{
    /// <summary>A whole number can follow the noise less closely than a real one, and counts as a half.</summary>
    public double Parameters => Free + (WholeNumbers / 2.0);
}
