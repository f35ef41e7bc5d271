using System.Diagnostics.CodeAnalysis;

namespace Sojourn.Simulation;

/// <summary>Brings a customer wherever a saturated source's station could start to serve one.</summary>
internal sealed class SaturatedSources(RouteNode[] entrances, Replication replication, Travellers travellers)
{
    public bool TryBring([NotNullWhen(true)] out Traveller? brought)
    {
        foreach (var entrance in entrances)
        {
            if (!HasRoom(entrance) || replication.PopulationLimit?.TryEnter() == false)
                continue;
            entrance.Class.Arrivals++;
            brought = travellers.NewCustomer(entrance);
            brought.IsPlaced = true;
            return true;
        }

        brought = null;
        return false;
    }

    private static bool HasRoom(RouteNode entrance)
    {
        if (entrance.Door is not { Room.State.HasFreeServer: true, HasRoom: true })
            return false;
        foreach (var region in entrance.Regions)
        {
            if (!region.Load.HasRoomFor(entrance.Class))
                return false;
        }

        return true;
    }
}
