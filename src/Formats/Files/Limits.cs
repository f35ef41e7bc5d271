namespace Sojourn.Formats;

/// <summary>The sizes past which an input is refused, so that no file can exhaust time or memory.</summary>
internal static class Limits
{
    public const int DocumentBytes = 8 << 20;
    public const int TableBytes = 64 << 20;
    public const int XmlBytes = 32 << 20;

    /// <summary>Elements and attributes in one XML file, stored results left out.</summary>
    public const int XmlValues = 2_000_000;

    /// <summary>
    /// Quotation marks in one tag; the XML reader's time grows with the square of a tag's attributes.
    /// </summary>
    public const int XmlQuotesInTag = 10_000;

    public const int TableCells = 5_000_000;
    public const int TableRows = 2_000_000;

    /// <summary>A log may be larger than another table, since only the columns that are read are kept.</summary>
    public const int LogBytes = 256 << 20;
    public const int LogRows = 5_000_000;

    public const int TableColumns = 1_000;
    public const int Nesting = 64;

    /// <summary>Values in one YAML document, with each alias counted at its full size.</summary>
    public const int Values = 1_000_000;

    /// <summary>The largest count that a file may give.</summary>
    public const int WholeNumber = 1_000_000_000;

    public const int ExpressionLength = 1_000;
    public const int ExpressionNesting = 32;

    /// <summary>Distributions that make up one time, with the parts of its parts.</summary>
    public const int DistributionParts = 10_000;

    public const int FaultsShown = 50;

    public static string TooDeep => $"nesting is deeper than the limit of {Nesting} levels";
}
