using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Gives the faults that a network's own rules find their file and line.</summary>
internal sealed class FaultLocator(Node root, Scope scope)
{
    public void Report(IEnumerable<ModelFault> faults)
    {
        // All are sifted before any is added, or one of these faults would hide the next.
        ModelFault[] fresh = [.. faults.Where(fault => !FollowsFromEarlierFault(fault))];
        foreach (var fault in fresh)
        {
            var at = Locate(fault.Path);
            var keys = fault.Path.Prepend(root.Path).Where(key => key.Length > 0);
            scope.Faults.Add(new FileFault(at.File, at.Line, string.Join('.', keys), fault.Message));
        }
    }

    /// <summary>Where a value could not be read, the rules have only seen its stand-in.</summary>
    private bool FollowsFromEarlierFault(ModelFault fault) =>
        !fault.Message.StartsWith("unknown ", StringComparison.Ordinal) && scope.Faults.AnyUnder(Locate(fault.Path));

    /// <summary>The last key of a path that the file has.</summary>
    private Node Locate(IReadOnlyList<string> path)
    {
        Node lastKey = root;
        Node inside = root;
        foreach (string key in path)
        {
            if ((scope.Resolve(inside) as Mapping)?.Find(key) is not { } entry)
                break;
            (lastKey, inside) = entry;
        }

        return lastKey;
    }
}
