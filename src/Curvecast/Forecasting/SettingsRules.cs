using Curvecast.Reconciliation;
using Curvecast.Regression;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>Checks <see cref="ForecastSettings"/> and hands its parts to the code that uses them.</summary>
internal static class SettingsRules
{
    public const int LeastTrainingDays = 14;

    private static readonly string[] OtherMethods = [MethodNames.Lear, MethodNames.Naive, MethodNames.Final];

    /// <summary>The settings with method names in their plain form.</summary>
    public static ForecastSettings Checked(this ForecastSettings settings)
    {
        string[] methods = [.. settings.Methods.Select(name => name.Trim().ToLowerInvariant()).Distinct()];
        var unknown = methods.FirstOrDefault(name => !OtherMethods.Contains(name) && ReconciliationMethod.Find(name) is null);
        var fault =
            unknown is not null ? $"there is no method '{unknown}'. Choose from {string.Join(", ", ReconciliationMethod.All)}, {MethodNames.Lear}."
            : !Enum.IsDefined(settings.Preset) ? $"there is no preset {settings.Preset}."
            : settings.Window < LeastTrainingDays ? Invariant($"the window must be at least {LeastTrainingDays} days, not {settings.Window}.")
            : settings.VolumeStep is { } step && !(step > 0 && double.IsFinite(step)) ? Invariant($"the volume step must be above 0 MW, not {step}.")
            : settings.PeriodMinutes is { } minutes && (minutes < 1 || 1440 % minutes != 0) ? Invariant($"periods of {minutes} minutes do not divide a day.")
            : settings.Threads < 1 ? Invariant($"at least 1 thread is needed, not {settings.Threads}.")
            : settings.CalibrationDays < 0 ? Invariant($"the calibration days cannot be negative: {settings.CalibrationDays}.")
            : settings.Scenarios is < 0 or > 100_000 ? Invariant($"the number of scenarios must be from 0 to 100000, not {settings.Scenarios}.")
            : !settings.PriceLevels.All(double.IsFinite) ? "a price level must be a finite number."
            : null;
        return fault is null ? settings with { Methods = methods } : throw new InputException(fault);
    }

    public static ReconciliationMethod[] ReconciliationMethods(this ForecastSettings settings) =>
        [.. settings.Methods.Select(ReconciliationMethod.Find).OfType<ReconciliationMethod>()];

    public static ReconcilerOptions ReconcilerOptions(this ForecastSettings settings) => new() { NonNegative = settings.NonNegative, Fixed = settings.FixedSeries };

    public static LassoOptions Lasso(this ForecastSettings settings, LassoOptions options) =>
        settings.FullPath ? options with { StopAtRise = double.PositiveInfinity } : options;
}
