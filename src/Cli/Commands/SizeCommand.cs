using System.CommandLine;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal sealed class SizeCommand(Terminal terminal)
{
    private readonly VaryingOptions varying = new(
        "The parameter and its range: agents=1..500 for whole values, load=0.1..0.99 for any, or a list"
    );

    private readonly Option<string[]> target = new("--target")
    {
        Description = "A limit, such as 'waiting_time_within_20 >= 80%' or 'population at cpu <= 5'; may be repeated",
        HelpName = "limit",
        Required = true,
    };

    private readonly Option<bool> largest = new("--largest")
    {
        Description = "Finds the greatest value that meets the targets, such as the highest load",
    };

    private readonly Option<bool> constant = new("--constant")
    {
        Description = "Finds one value for all periods of a schedule, in place of a plan",
    };

    private readonly Option<string> planFile = new("--plan")
    {
        Description = "Writes the plan for a schedule as a CSV file of periods, which a model can name",
        HelpName = "file",
    };

    private readonly Option<bool> force = new("--force") { Description = "Lets --plan replace a file" };

    private readonly Option<long?> budget = TypedOption.Whole(
        "--budget",
        "The service completions of the longest simulation [default: 3e7 or more for a value, 6e6 for a plan]",
        10_000,
        long.MaxValue / 4
    );

    public static Command Create(Terminal terminal) => new SizeCommand(terminal).Build();

    private static int StatusOf(SizingOutcome outcome) =>
        outcome switch
        {
            SizingOutcome.Found => Tool.Done,
            SizingOutcome.NoValue => Tool.CheckFailed,
            SizingOutcome.Stopped => Tool.Interrupted,
            _ => Tool.NoAnswer,
        };

    private Command Build()
    {
        const string Description = "Finds the least value of a parameter that meets some targets, or staffs a schedule";
        var command = varying.CommandWith("size", Description, target, largest, constant, planFile, force, budget);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var (model, named, answering) = varying.Read(parsed, terminal);
        if (varying.Variations(parsed) is not [var varied])
            throw new SojournException("size varies one parameter; fix the others with --set, or use sweep");
        SizingTarget[] targets = [.. parsed.GetRequiredValue(target).Select(SizingTarget.Parse)];
        var format = parsed.GetValue(varying.Shared.Format);
        var options = new SizingOptions { Largest = parsed.GetValue(largest), Budget = parsed.GetValue(budget) };
        T Search<T>(Func<ParametricModel, Variation, SizingTarget[], SizingOptions, T> search) =>
            terminal.WithProgress("searching", progress =>
                search(model, varied, targets, options with { Answering = answering with { Progress = progress } })
            );

        bool staffs = Staffs(parsed, model, varied);
        string? path = PlanPath(parsed, model, staffs);
        if (!staffs)
        {
            var found = Search(Sizing.Find);
            SizingView.Print(terminal, format, found, named);
            return StatusOf(found.Outcome);
        }

        var plan = Search(Sizing.Staff);
        PlanView.Print(terminal, format, plan, named);
        if (path is not null)
            Write(plan, path);
        return StatusOf(plan.Outcome);
    }

    private bool Staffs(ParseResult parsed, ParametricModel model, Variation varied)
    {
        if (parsed.GetValue(constant))
            return false;
        if (!parsed.GetValue(largest) && StaffingLevels.Of(model, varied) is not null)
            return true;
        string name = model.NameOf(varied.Parameter);
        if (!model.PeriodsSet(name))
            return false;
        throw model.Refusal(
            $"the schedule's periods set {name}, and a plan is only for the fewest servers over a range. "
                + "Vary a parameter that scales it, or give all periods one value with --constant"
        );
    }

    private string? PlanPath(ParseResult parsed, ParametricModel model, bool staffs)
    {
        if (parsed.GetValue(planFile) is not string path)
            return null;
        if (!staffs)
            throw model.Refusal("--plan is for the servers of each period of a schedule; this finds one value");
        if (path.Length == 0 || Directory.Exists(path))
            throw new SojournException($"--plan needs a file's name, not {Faults.Quote(path)}");
        if (File.Exists(path) && !parsed.GetValue(force))
            throw new SojournException($"{path} exists; --force replaces it");
        return path;
    }

    private void Write(StaffingPlan plan, string path)
    {
        if (plan.Trial.Verdict != TargetVerdict.Meets || plan.Outcome == SizingOutcome.Stopped)
        {
            terminal.Tell("warning", $"{path} is not written, since there is no finished plan that meets the targets");
            return;
        }

        AtomicFile.Write(path, plan.ToPeriodsCsv());
        terminal.Tell("note", $"the plan is in {path}, which the model's schedule can name as its periods");
    }
}
