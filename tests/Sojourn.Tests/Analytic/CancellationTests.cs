using System.Reflection;
using Sojourn.Analytic;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Every public way to solve a network can be cancelled.</summary>
public class CancellationTests
{
    private static readonly SolveOptions Cancelled = new() { Cancellation = new CancellationToken(canceled: true) };

    private static readonly MethodInfo[] PublicSolves =
    [
        .. typeof(Methods)
            .Assembly.GetExportedTypes()
            .SelectMany(type => type.GetMethods())
            .Where(method => method.Name.StartsWith("Solve", StringComparison.Ordinal)),
    ];

    [Fact]
    public void Every_public_solve_has_a_form_that_takes_the_same_arguments_and_options()
    {
        Assert.Contains(PublicSolves, solve => solve.DeclaringType == typeof(Qna));
        var lacking = PublicSolves.Where(solve => !PublicSolves.Any(other => IsFormWithOptions(other, solve)));
        Assert.Empty(lacking.Select(solve => $"{solve.DeclaringType}: {solve}").ToArray());
    }

    [Fact]
    public void Every_such_form_passes_its_options_on()
    {
        var ofNetworks = PublicSolves.Where(solve => solve is { IsStatic: true, IsGenericMethod: false });
        Assert.All(ofNetworks.Where(TakesOptions), solve =>
        {
            object?[] arguments = [.. Types(solve).Select(Argument)];
            var failure = Assert.Throws<TargetInvocationException>(() => solve.Invoke(null, arguments));
            Assert.IsAssignableFrom<OperationCanceledException>(failure.InnerException);
        });
    }

    [Fact]
    public void A_token_that_is_already_cancelled_stops_every_method() => Assert.All(Methods.All, IsStopped);

    private static void IsStopped(IMethod method)
    {
        var network = Witnesses.All.First(witness => method.WhyNot(witness.Network) is null).Network;
        Assert.ThrowsAny<OperationCanceledException>(() => method.Solve(network, Cancelled));
    }

    private static IEnumerable<Type> Types(MethodInfo solve) =>
        solve.GetParameters().Select(parameter => parameter.ParameterType);

    private static bool TakesOptions(MethodInfo solve) => Types(solve).Contains(typeof(SolveOptions));

    private static bool IsFormWithOptions(MethodInfo form, MethodInfo solve) =>
        form.DeclaringType == solve.DeclaringType
        && form.Name == solve.Name
        && TakesOptions(form)
        && !Types(solve).Except(Types(form)).Any();

    private static object? Argument(Type type)
    {
        if (type == typeof(Network))
            return Series(0.5, new Station("a", Mean(1)));
        return type == typeof(SolveOptions) ? Cancelled : Activator.CreateInstance(type);
    }
}
