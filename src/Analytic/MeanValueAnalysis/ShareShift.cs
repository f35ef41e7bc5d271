namespace Sojourn.Analytic;

/// <summary>
/// How the shares of a class that are served and that wait at a station change when one customer is taken away: Chandy
/// and Neuse's D, in two parts. Tables of it are by station, the class that lacks a customer, and the class that moves.
/// </summary>
internal readonly record struct ShareShift(double Serving, double Waiting);
