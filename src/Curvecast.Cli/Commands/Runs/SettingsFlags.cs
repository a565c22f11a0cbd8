using System.CommandLine;
using Curvecast.Forecasting;
using Curvecast.Reconciliation;

namespace Curvecast.Cli.Commands.Runs;

/// <summary>A flag for each of the <see cref="ForecastSettings"/>.</summary>
internal sealed class SettingsFlags
{
    private static readonly ForecastSettings Defaults = new();

    private readonly Option<string> _preset = Flags.Text("--preset", "default|paper", "The models: the most accurate we know (default), or the X-Model as published (paper).");
    private readonly Option<string[]> _methods = Flags.List("--methods", "LIST", "Methods to report beside naive and final, with commas: reconciliation methods, all for the 14, and lear.");
    private readonly Option<int?> _window = Flags.Whole("--window", "DAYS", $"Days that each regression is trained on. Default: {Defaults.Window}.");
    private readonly Option<double?> _volumeStep = Flags.Number("--volume-step", "MW", "Mean volume of a price class. Larger is coarser and faster.");
    private readonly Option<int?> _periodMinutes = Flags.Whole("--forecast-minutes", "N", "Period length after the last curve, if the market changes it then. Default: the last day's.");
    private readonly Option<bool> _nonNegative = new("--nonnegative") { Description = "Make the optimal methods return monotone curves." };
    private readonly Option<string[]> _fix = Flags.List("--fix", "NAME", "Series, such as b1 or a5, that the optimal methods hold at their base forecasts.");
    private readonly Option<bool> _fullPath = new("--full-path") { Description = "Run every lasso to its smallest penalty instead of stopping early." };
    private readonly Option<string> _holidays = Flags.Text("--holidays", "COUNTRY", "Two-letter code of the country whose holidays the model knows, or none.");
    private readonly Option<int?> _calibrationDays = Flags.Whole("--calibration-days", "DAYS", "Past days whose out-of-sample errors give the quantiles; 0 for none.");
    private readonly Option<int?> _scenarios = Flags.Whole("--scenarios", "N", "Price paths to write to scenarios.csv for each day.");
    private readonly Option<int?> _seed = Flags.Whole("--seed", "N", $"Seed of the scenario paths. Default: {Defaults.Seed}.");
    private readonly Option<double[]> _priceLevels = Flags.Numbers("--price-levels", "PRICE", "Prices for chances.csv, the chance of clearing above and below each.");
    private readonly Option<int?> _threads = Flags.Whole("--threads", "N", "Threads to use. Results do not depend on it. Default: all cores.");

    public IEnumerable<Option> All =>
        [_preset, _methods, _window, _volumeStep, _periodMinutes, _nonNegative, _fix, _fullPath, _holidays, _calibrationDays, _scenarios, _seed, _priceLevels, _threads];

    public ForecastSettings Read(ParseResult parsed) => new()
    {
        Preset = parsed.GetValue(_preset)?.ToLowerInvariant() switch
        {
            null or "default" => Preset.Default,
            "paper" => Preset.Paper,
            var other => throw new InputException($"'{other}' is not a preset. Give --preset paper, or leave it out for the default."),
        },
        Methods = [.. CommaList.Split(parsed.GetValue(_methods)).SelectMany(name => name == "all" ? ReconciliationMethod.All.Select(method => method.Name) : [name]).Distinct()],
        Window = parsed.GetValue(_window) ?? Defaults.Window,
        VolumeStep = parsed.GetValue(_volumeStep),
        PeriodMinutes = parsed.GetValue(_periodMinutes),
        NonNegative = parsed.GetValue(_nonNegative),
        FixedSeries = [.. CommaList.Split(parsed.GetValue(_fix)).Distinct()],
        FullPath = parsed.GetValue(_fullPath),
        Holidays = parsed.GetValue(_holidays),
        CalibrationDays = parsed.GetValue(_calibrationDays),
        Scenarios = parsed.GetValue(_scenarios) ?? Defaults.Scenarios,
        Seed = parsed.GetValue(_seed) ?? Defaults.Seed,
        PriceLevels = [.. (parsed.GetValue(_priceLevels) ?? []).Distinct()],
        Threads = parsed.GetValue(_threads) ?? Defaults.Threads,
    };
}
