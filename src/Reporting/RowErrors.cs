using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>What a row's relative error is worth.</summary>
internal static class RowErrors
{
    extension(ErrorRow row)
    {
        public double ErrorSize => Math.Abs(row.RelativeError);

        public double RelativeNoise => row.ReferenceValue == 0 ? 0 : row.Noise / Math.Abs(row.ReferenceValue);

        /// <summary>Against a reference that may be 0, a relative error may have any size.</summary>
        public bool IsNearZero =>
            !row.Failed
            && row.Value != row.ReferenceValue
            && Math.Abs(row.ReferenceValue) <= (row.ReferenceHalfWidth ?? 0);

        /// <summary>Whether its relative error says anything of the method.</summary>
        public bool HasTellingError => double.IsFinite(row.RelativeError) && !row.IsOwnReference && !row.IsNearZero;
    }
}
