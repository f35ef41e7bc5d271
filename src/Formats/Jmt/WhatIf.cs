namespace Sojourn.Formats;

/// <summary>
/// A what-if analysis: one parameter of the model, its value as stored, and the values that it takes.
/// </summary>
internal sealed record WhatIf(string Parameter, double InModel, double[] Values);
