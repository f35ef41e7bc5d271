using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>What needs no Slurm; .ci/test-slurm has the rest.</summary>
public class SlurmOptionTests : Sandbox
{
    [Fact]
    public void Quiet_is_dropped_in_each_spelling_and_nothing_else_is()
    {
        var options = new SbatchOptions(["--quiet", "--qui", "-Q", "-HQ", "-JQueue", "--qos=Q"]);
        Assert.Equal(["-H", "-JQueue", "--qos=Q"], options.Passed);
    }

    [Theory]
    [InlineData("--clusters=a,b")]
    [InlineData("--cluster=a,b")]
    [InlineData("-Ma,b")]
    [InlineData("-M a,b --cluster-constraint=c")]
    public void Clusters_are_found_in_each_spelling(string typed) =>
        Assert.Equal("a,b", new SbatchOptions(typed.Split(' ')).Clusters);

    [Theory]
    [InlineData("4%0", "--hold", "as in 200%10")]
    [InlineData("4%", "--hold", "as in 200%10")]
    [InlineData("4", "-a0-3%2", "write --slurm N%M")]
    public void A_throttle_that_is_written_wrongly_is_explained(string size, string option, string mention) =>
        Sojourn("run", Example("spares-study.yaml"), "--out", PathOf("out"), "--slurm", size, $"--sbatch={option}")
            .Fails(2, mention);
}
