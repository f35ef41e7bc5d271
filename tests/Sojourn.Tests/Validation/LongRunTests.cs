using System.Diagnostics;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class LongRunTests : Sandbox
{
    private const string Keys = """
        vary: { population: { from: 2, to: 13 } }
        reference: simulation
        simulation: { completions: 20000 }
        measures: [throughput]
        claims: [{ claim: c, take: max, at_most: 1 }]
        methods: [ms-amva]
        """;

    [Theory]
    [InlineData("whole")]
    [InlineData("cut short")]
    [InlineData("damaged")]
    public void A_stopped_run_resumes_and_gives_the_same_bytes(string journal)
    {
        var experiment = Experiment.Load(OnCycle(Keys));
        experiment.Run(new RunOptions { OutputFolder = PathOf("unbroken") });
        int rows = 0;
        void StopAtFifthRow(ErrorRow row)
        {
            if (++rows == 5)
                throw new OperationCanceledException();
        }

        var stopping = new RunOptions { OutputFolder = PathOf("out"), Watcher = StopAtFifthRow };
        Assert.Throws<OperationCanceledException>(() => experiment.Run(stopping));
        Assert.Empty(Contents(PathOf("out")));

        string path = Journals("out").Single();
        string stored = File.ReadAllText(path);
        int cases = stored.Count('\n'.Equals);
        int inSecondLine = stored.IndexOf('\n', StringComparison.Ordinal) + 20;
        var (text, wholeCases) = journal switch
        {
            "cut short" => (stored[..^1], cases - 1),
            "damaged" => (stored[..inSecondLine] + "AAAA" + stored[(inSecondLine + 4)..], 1),
            _ => (stored, cases),
        };
        File.WriteAllText(path, text);
        var effort = experiment.Run(new RunOptions { OutputFolder = PathOf("out") }).Effort!;
        Assert.Equal(wholeCases, effort.Resumed);
        Assert.InRange(effort.Simulations, 0, 7);
        Assert.Equal(Contents(PathOf("unbroken")), Contents(PathOf("out")));
    }

    [Fact]
    public void A_killed_process_holds_the_folder_until_it_dies_and_then_resumes()
    {
        string study = OnCycle(Keys.Replace("20000", "1000000"));
        string tool = typeof(Cli.Tool).Assembly.Location;
        string[] arguments = [tool, "run", study, "--out", PathOf("out"), "--threads", "1"];
        using (var process = Process.Start(new ProcessStartInfo(Dotnet, arguments) { RedirectStandardOutput = true })!)
        {
            SpinWait.SpinUntil(() => process.HasExited || Journals("out").Length > 0);
            Assert.Throws<OutputException>(() => OutputFolder.Use(PathOf("out"), _ => 0));
            SpinWait.SpinUntil(() => process.HasExited || Journals("out").Any(path => new FileInfo(path).Length > 0));
            process.Kill();
            process.WaitForExit();
        }

        Sojourn("run", study, "--out", PathOf("out")).Fails(0, "resumed");
        Sojourn("run", study, "--out", PathOf("unbroken")).Succeeds();
        Assert.Equal(Contents(PathOf("unbroken")), Contents(PathOf("out")));
    }

    [Fact]
    public void Adding_a_method_does_not_simulate_again_but_a_changed_model_or_seed_does()
    {
        long Simulations(string keys, long? seed = null) =>
            Experiment
                .Load(Write("study.yaml", "model: cycle.yaml\n" + keys))
                .Run(new RunOptions { OutputFolder = PathOf("out"), Seed = seed })
                .Effort!.Simulations;
        Write("cycle.yaml", Cycle);
        Assert.Equal(12, Simulations(Keys));
        Assert.Equal(0, Simulations(Keys.Replace("[ms-amva]", "[ms-amva, product-form]")));
        Assert.Equal(1, Simulations(Keys.Replace("to: 13", "to: 14")));
        Assert.Equal(12, Simulations(Keys, seed: 2));
        Assert.Equal(12, Simulations(Keys.Replace("20000", "20000, confidence: 0.9")));
        Write("cycle.yaml", Cycle.Replace("mean: 2", "mean: 3"));
        Assert.Equal(12, Simulations(Keys));
    }

    [Fact]
    public void A_folder_that_cannot_be_written_is_named() =>
        Sojourn("run", OnCycle(Keys), "--out", Write("file", "in the way")).Fails(2, "cannot write to");

    [Fact]
    public void Merged_shards_give_the_bytes_of_one_run_and_need_no_inputs()
    {
        string[] settings = ["--seed", "5", "--set", "servers=3"];
        Sojourn(["run", OnCycle(Keys), "--out", PathOf("one"), .. settings]).Succeeds();
        string[] shards = [.. Enumerable.Range(0, 5).Select(index => PathOf($"s{index}"))];
        foreach (var (index, folder) in shards.Index())
            Sojourn(["run", PathOf("study.yaml"), "--out", folder, "--shard", $"{index}/5", .. settings]).Succeeds();
        File.Delete(PathOf("cycle.yaml"));
        Sojourn(["merge", .. shards[3..], .. shards[..3], "--out", PathOf("merged")]).Succeeds();
        Assert.Equal(Contents(PathOf("one")), Contents(PathOf("merged")));
    }

    [Fact]
    public void Merge_refuses_shards_that_are_missing_repeated_mismatched_or_damaged()
    {
        string Shard(string name, string part, params string[] more)
        {
            Sojourn(["run", OnCycle(Keys), "--out", PathOf(name), "--shard", part, .. more]).Succeeds();
            return PathOf(name);
        }

        void Refused(string mention, params string[] folders) =>
            Sojourn(["merge", .. folders, "--out", PathOf("merged")]).Fails(2, mention);
        var (first, second) = (Shard("a", "0/2"), Shard("b", "1/2"));
        Refused("missing shard 1/2", first);
        Refused("shard 0/2 is given twice", first, first, second);
        Refused("different settings", first, Shard("c", "1/2", "--seed", "9"));
        Refused("different numbers of shards", first, Shard("d", "1/3"));
        Refused("not a finished shard", first, PathOf(""));
        File.WriteAllText(Journals("b").Single(), "");
        Refused("missing or damaged", first, second);
        Assert.Empty(Contents(PathOf("merged")));
    }

    private string[] Journals(string folder)
    {
        string store = PathOf($"{folder}/.sojourn");
        return Directory.Exists(store) ? Directory.GetFiles(store, "cases-*") : [];
    }
}
