using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>A claim with no system lock beside it is what another run leaves on a mount without flock.</summary>
public class FolderLockTests : Sandbox
{
    private static readonly ProcessMark Elsewhere = new("node7", "other", 12, "345");

    [Fact]
    public void A_living_process_keeps_the_folder_however_old_its_claim()
    {
        string claim = Claim(ProcessMark.Own, TimeSpan.FromHours(1));
        AssertInUse($"process {Environment.ProcessId} on");
        Assert.Equal([claim], Claims());
    }

    [Fact]
    public void A_crashed_process_loses_it_at_once_even_if_its_number_is_taken()
    {
        Claim(ProcessMark.Own with { Id = int.MaxValue }, TimeSpan.Zero);
        Claim(ProcessMark.Own with { Start = "1" }, TimeSpan.Zero);
        Take().Dispose();
        Assert.Empty(Claims());
    }

    [Fact]
    public void Another_host_keeps_it_while_it_renews_its_claim()
    {
        string claim = Claim(Elsewhere, TimeSpan.Zero);
        using var done = new ManualResetEventSlim();
        var renewer = new Thread(() =>
        {
            while (!done.Wait(20))
                File.SetLastWriteTimeUtc(claim, DateTime.UtcNow);
        })
        {
            IsBackground = true,
        };
        renewer.Start();
        var refusal = Record.Exception(() => Take().Dispose());
        done.Set();
        renewer.Join();
        Assert.Contains("process 12 on node7", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Another_host_loses_it_when_its_lease_runs_out()
    {
        Claim(Elsewhere, FolderLock.Lease - TimeSpan.FromSeconds(0.2));
        Take().Dispose();
        Assert.Empty(Claims());
    }

    [Fact]
    public void A_run_whose_claim_was_taken_says_so()
    {
        using var held = Take();
        held.ThrowIfLost();
        AssertInUse("another run is using results");
        File.Delete(Claims().Single());
        Assert.Throws<OutputException>(held.ThrowIfLost);
    }

    private FolderLock Take() => new(PathOf(""), "results");

    private string[] Claims() => Directory.GetFiles(PathOf(""), "*.claim");

    private void AssertInUse(string mention) =>
        Assert.Contains(mention, Assert.Throws<OutputException>(Take).Message, StringComparison.Ordinal);

    private string Claim(ProcessMark owner, TimeSpan age)
    {
        string path = Write($"{owner}+0.claim", "");
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow - age);
        return path;
    }
}
