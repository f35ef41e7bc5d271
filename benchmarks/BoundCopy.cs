using System.Reflection;
using System.Runtime.Loader;

namespace Sojourn.Benchmarks;

/// <summary>A copy of this program that is bound to the libraries of one folder.</summary>
internal sealed class BoundCopy(string folder) : AssemblyLoadContext
{
    /// <summary>The copy's own form of a static method, which may use only what both builds make public.</summary>
    public T Bind<T>(T method)
        where T : Delegate
    {
        var copy = LoadFromAssemblyPath(typeof(BoundCopy).Assembly.Location);
        var owner = copy.GetType(method.Method.DeclaringType!.FullName!)!;
        return owner.GetMethod(method.Method.Name)!.CreateDelegate<T>();
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string file = Path.GetFullPath(Path.Combine(folder, assemblyName.Name + ".dll"));
        return File.Exists(file) ? LoadFromAssemblyPath(file) : null;
    }
}
