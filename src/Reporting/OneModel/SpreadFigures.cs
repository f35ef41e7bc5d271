namespace Sojourn.Reporting;

/// <summary>Gathers the distributions of queues and of times.</summary>
internal static class SpreadFigures
{
    public static IEnumerable<Figure> Of(ModelAnswer answer) =>
        answer.Spreads.Select(spread =>
            spread.IsOfQueue ? QueueLengthFigure.Of(answer, spread) : ServiceLevelFigure.Of(answer, spread)
        );

    /// <summary>Says which stations are left out.</summary>
    public static string Scope(ModelAnswer answer)
    {
        string[] shown = answer.StationsInDetail;
        int queues = answer.Network.Stations.Count(station => !station.IsDelay);
        string which = answer.Loads.Length > 0 ? "busiest" : "first";
        var timed = answer.Spreads.Where(spread => !spread.IsOfQueue).Select(spread => spread.Mean.Station);
        string untimed = string.Join(", ", shown.Except(timed));
        string why = answer.Obstacles.Count > 0 ? "; see the warnings" : ", where nobody waits, or too few do";
        List<string> sentences = [];
        if (queues > shown.Length)
            sentences.Add($"These are the {shown.Length} {which} of {queues} queues.");
        if (untimed.Length > 0)
            sentences.Add($"No wait is drawn for {untimed}{why}.");
        return string.Join(' ', sentences);
    }
}
