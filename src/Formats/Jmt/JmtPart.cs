namespace Sojourn.Formats;

/// <summary>A junction or a region of a JMT model, as a model file writes it.</summary>
internal sealed record JmtPart(string Name, int Line, Tree Keys);
