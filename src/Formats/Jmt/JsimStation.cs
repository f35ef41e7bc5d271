namespace Sojourn.Formats;

/// <summary>Reads a JSIM queue or delay, as the classes that visit it find it.</summary>
internal sealed class JsimStation(JsimNode node, JsimFile file)
{
    private const string SeveralTypes = "a station with several types of server";

    private readonly JsimSection queue = node.Input;
    private readonly JsimSection server = node.Service;

    public JmtStation Read(JsimCapacity capacity)
    {
        double servers = ReadServers();
        var station = new JmtStation(node.Name, node.Part.Line)
        {
            Servers = double.IsFinite(servers) ? servers : JmtStation.Infinite,
        };
        ReadTimes();
        CheckServerTypes();
        new JsimDiscipline(node, servers).ReadInto(station);
        capacity.ReadInto(station, servers);
        new JsimImpatience(node, file, station, servers).Read(capacity);
        node.RefuseUnknown(queue);
        node.RefuseUnknown(server);
        return station;
    }

    private IEnumerable<JsimParameter> ForVisitors(JsimParameter? parameter) => parameter?.Of(node.Visitors) ?? [];

    private double ReadServers()
    {
        if (node.IsDelay)
            return double.PositiveInfinity;
        double servers = server.Need("Integer", "maxJobs").Number;
        return servers is -1 or int.MaxValue ? double.PositiveInfinity : servers;
    }

    private void ReadTimes()
    {
        var strategies = server.Need("ServiceStrategy", "ServiceStrategy", "ServerStrategy");
        server.PassOver("numberOfVisits");
        if (server.Named("serverNames") is { Inner.Length: > 1 } types)
            throw node.Lacks(SeveralTypes, types.Part);
        foreach (var customers in node.Visitors)
        {
            var strategy = strategies.Need(customers);
            var time = JsimTimes.Read(strategy, node, file);
            if (time is null)
                file.Note(
                    $"class {customers.Name} comes to {node.Name}, where its service is disabled and takes no time"
                );
            customers.Service[node.Name] = time ?? JmtTime.Zero(strategy.Part.Line);
        }
    }

    /// <summary>Newer versions describe one type of server, of which each customer takes one.</summary>
    private void CheckServerTypes()
    {
        server.PassOver("schedulingPolicy");
        if (server.Named("serversPerServerType") is { Inner.Length: > 1 } types)
            throw node.Lacks(SeveralTypes, types.Part);
        var serversTaken = ForVisitors(server.Named("classParallelism"));
        if (serversTaken.FirstOrDefault(entry => entry.Number != 1) is { } parallel)
            throw node.Lacks("a customer that takes several servers at once", parallel.Part);
        var fits = server.Named("serverCompatibilities")?.Part;
        if (fits is not null && fits.Descendants().Any(value => XmlPart.Same(value.Text, "false")))
            throw node.Lacks("a server that does not serve every class", fits);
    }
}
