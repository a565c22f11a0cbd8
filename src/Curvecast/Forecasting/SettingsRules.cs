using Curvecast.Curves;
using Curvecast.Reconciliation;
using Curvecast.Regression;
using static System.FormattableString;

namespace Curvecast.Forecasting;

/// <summary>Checks <see cref="ForecastSettings"/> and hands its parts to the code that uses them.</summary>
internal static class SettingsRules
{
    public const int LeastTrainingDays = 14;
    public const int LeastHistoryDays = PaperModel.OwnLags + LeastTrainingDays;

    // Thirteen weeks: enough days for a 5% tail, and short enough to follow the seasons.
    private const int DefaultCalibrationDays = 91;
    private const int DefaultClassCount = 32;

    private static readonly int[] RoundDigits = [5, 2, 1];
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
            : settings.PeriodMinutes is { } minutes && (minutes < 1 || MarketCalendar.MinutesPerDay % minutes != 0) ? Invariant($"periods of {minutes} minutes do not divide a day.")
            : settings.Threads < 1 ? Invariant($"at least 1 thread is needed, not {settings.Threads}.")
            : settings.CalibrationDays is < 0 or (> 0 and < ErrorSample.LeastDays) ? Invariant($"the calibration days must be 0, or {ErrorSample.LeastDays} or more, not {settings.CalibrationDays}.")
            : settings.Scenarios is < 0 or > 100_000 ? Invariant($"the number of scenarios must be from 0 to 100000, not {settings.Scenarios}.")
            : !settings.PriceLevels.All(double.IsFinite) ? "a price level must be a finite number."
            : null;
        return fault is null ? settings with { Methods = methods } : throw new InputException(fault);
    }

    /// <summary>Fills in what the settings leave to the preset, given each side's mean curve over the window.</summary>
    public static ForecastSettings Resolved(this ForecastSettings settings, MarketCalendar calendar, IReadOnlyList<MeanCurve> means)
    {
        var isPaper = settings.Preset == Preset.Paper;
        var resolved = settings with
        {
            VolumeStep = settings.VolumeStep ?? (isPaper ? PaperModel.VolumeStep : RoundStep(means)),
            CalibrationDays = settings.CalibrationDays ?? (isPaper ? 0 : DefaultCalibrationDays),
            Holidays = settings.Holidays is { } country ? Holidays.Checked(country) : isPaper ? Holidays.None : Holidays.CountryOf(calendar),
        };
        var fault =
            resolved.CalibrationDays == 0 && (settings.Scenarios > 0 || settings.PriceLevels.Count > 0) ? "scenarios and price levels need past errors. Add --calibration-days 91."
            : !isPaper && settings.FixedSeries.Count > 0 && !settings.ReconciliationMethods().Any(method => method.IsOptimal)
                ? "fixed series apply to the optimal reconciliation methods. Add one, as in --methods opwls, or use --preset paper."
            : null;
        return fault is null ? resolved : throw new InputException(fault);
    }

    /// <summary>Refuses fixed series that a side's classes do not have.</summary>
    public static void RequireFit(this ForecastSettings settings, ClassPair classes)
    {
        foreach (var side in settings.FixedSeries.Count > 0 ? ClassPair.Sides : [])
        {
            Reconciler.Fit(ReconciliationMethod.OpOls, new TrainingData(classes[side].Count), settings.ReconcilerOptions());
        }
    }

    /// <summary>Whether the paper's X-Model is fitted: it gives the reconciliation methods their base forecasts under either preset.</summary>
    public static bool NeedsPaperModel(this ForecastSettings settings) => settings.Preset == Preset.Paper || settings.ReconciliationMethods().Length > 0;

    public static ReconciliationMethod[] ReconciliationMethods(this ForecastSettings settings) =>
        [.. settings.Methods.Select(ReconciliationMethod.Find).OfType<ReconciliationMethod>()];

    public static ReconcilerOptions ReconcilerOptions(this ForecastSettings settings) => new() { NonNegative = settings.NonNegative, Fixed = settings.FixedSeries };

    public static LassoOptions Lasso(this ForecastSettings settings, LassoOptions options) =>
        settings.FullPath ? options with { StopAtRise = double.PositiveInfinity } : options;

    /// <summary>The step of 1, 2 or 5 times a power of ten that comes closest to the default number of classes.</summary>
    private static double RoundStep(IReadOnlyList<MeanCurve> means)
    {
        var total = means.Sum(mean => mean.Points.Sum(point => point.Ramp + point.Jump));
        var power = (int)Math.Floor(Math.Log10(Math.Max(total, 1)));
        return Enumerable.Range(0, 4).SelectMany(less => RoundDigits.Select(digit => digit * Math.Pow(10, power - less)))
            .MinBy(step => Math.Abs(ClassPair.Of(means, step).Count - DefaultClassCount));
    }
}
