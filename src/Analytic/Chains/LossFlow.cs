namespace Sojourn.Analytic;

/// <summary>Why a customer is lost.</summary>
internal enum LossCause
{
    FullStation,
    PopulationLimit,
}

/// <summary>The rate at which customers of one kind, given by its number, are lost in one state.</summary>
internal readonly record struct LossFlow(int State, int Kind, LossCause Cause, double Rate);
