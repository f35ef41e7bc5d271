using Sojourn.Analytic;
using Sojourn.Formats;

namespace Sojourn.Tests;

/// <summary>A sandbox that reads and solves the text of a JSIM file.</summary>
public abstract class JsimSandbox : Sandbox
{
    protected Network Load(string file) => ModelFile.Load(Write("loaded.jsimg", file));

    protected Solution Solve(string file) => Auto.Solve(Load(file));
}
