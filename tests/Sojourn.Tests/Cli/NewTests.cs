namespace Sojourn.Tests;

public class NewTests : Sandbox
{
    [Fact]
    public void The_starters_work_as_their_comments_say_and_are_never_written_over()
    {
        Sojourn("new", "model", PathOf("")).Succeeds();
        Sojourn("new", "experiment", PathOf("mine.yaml")).Succeeds();
        Assert.Contains("(exact)", Sojourn("solve", PathOf("model.yaml")).Succeeds(), StringComparison.Ordinal);
        Sojourn("check", PathOf("mine.yaml"), "--quick").Succeeds();
        Sojourn("new", "model", PathOf("mine.yaml")).Fails(2, "is already there");
        Assert.Contains("measures:", File.ReadAllText(PathOf("mine.yaml")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_copied_paper_is_the_same_experiment_as_the_embedded_one()
    {
        Sojourn("new", "lee-pollock", PathOf("copy")).Succeeds();
        Assert.Equal(
            Validation.RunIdentity.OfInputs(Cli.Papers.Load("lee-pollock")),
            Validation.RunIdentity.OfInputs(Validation.Experiment.Load(PathOf("copy")))
        );
    }
}
