namespace Sojourn.Analytic;

/// <summary>The times of a visit to a station, or of a stay in the network. What is not known is null.</summary>
/// <param name="Wait">The wait of those who are served.</param>
/// <param name="Response">Their response time.</param>
/// <param name="WaitingChance">The share of those who join that have to wait.</param>
/// <param name="ServedShare">The share of all arrivals that are served.</param>
internal sealed record VisitTimes(TimeLaw? Wait, TimeLaw? Response, double? WaitingChance, double ServedShare = 1);
