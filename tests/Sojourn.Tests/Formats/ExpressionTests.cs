using Sojourn.Formats;

namespace Sojourn.Tests;

public class ExpressionTests
{
    [Theory]
    [InlineData("1/7", 1.0 / 7)]
    [InlineData("1 + 2 * 3", 7)]
    [InlineData("10 - 4 - 3", 3)]
    [InlineData("12 / 3 / 2", 2)]
    [InlineData("2^3", 8)]
    [InlineData("2 * 3**2", 18)]
    [InlineData("2^3^2", 512)]
    [InlineData("-2^2", -4)]
    [InlineData("2^-1", 0.5)]
    [InlineData("1e-3 * 1E+3 + .5", 1.5)]
    [InlineData("2000000000 * 2000000000", 4e18)]
    [InlineData("max(1, x, 2) - Sqrt(9) + if(x > 3 and x != 5, 10, 20)", 11)]
    [InlineData("floor(0.1 * 30 - 1e-15)", 3)]
    [InlineData("0.1 + 0.2 == 0.3", 1)]
    [InlineData("\u22121", -1)]
    public void Arithmetic_is_in_real_numbers_with_the_usual_precedence(string text, double expected) =>
        Assert.Equal(expected, Expression.Parse(text).Evaluate(_ => 4), 12);

    [Theory]
    [InlineData("1,5", "decimal point (1.5)")]
    [InlineData("5%", "0.05")]
    [InlineData("3 ms", "no units")]
    [InlineData("2x", "needs *")]
    [InlineData("(1 + 2", "ends too soon")]
    [InlineData("sqr(4)", "did you mean 'sqrt'")]
    [InlineData("sqrt(1,5)", "takes 1 argument")]
    [InlineData("1 < x < 3", "join them with and")]
    [InlineData("1.2.3", "unexpected")]
    [InlineData("1 000", "unexpected")]
    public void What_is_not_arithmetic_is_refused_with_its_mend(string text, string mention)
    {
        var refusal = Assert.Throws<FormatException>(() => Expression.Parse(text));
        Assert.Contains(mention, refusal.Message, StringComparison.Ordinal);
    }
}
