using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO;
using Curvecast.IO.Runs;

namespace Curvecast.Cli.Commands.Runs;

/// <summary>The files and settings that the user gave.</summary>
internal sealed record RunRequest(RunPaths Paths, ReadOptions Reading, ForecastSettings Settings)
{
    public string? PriceColumn { get; init; }

    public string? BaseFile { get; init; }

    public bool IsSynthetic { get; init; }

    /// <summary><see cref="Settings"/> with the user's base forecasts, which can be read only beside their market.</summary>
    public ForecastSettings SettingsFor(Market market) =>
        BaseFile is null ? Settings : Settings with { BaseModel = BaseForecastFile.Read(BaseFile, market, Reading) };

    public RunInputs ReadInputs()
    {
        var curves = CurveFiles.Read(Paths.Curves, Reading);

        // The regressors need only the calendar, so they are read while the prices are.
        var regressors = new Lazy<(RegressorData, RegressorData)>(() => ReadRegressors(curves.Market.Calendar));
        if (Reading.Threads > 1)
        {
            _ = Task.Run(() => regressors.Value);
        }

        var prices = Paths.Prices.Count > 0 ? PublishedPrices.Read(Paths.Prices, curves, PriceColumn, Reading) : null;
        var market = prices?.Market ?? curves.Market;
        var (ahead, past) = regressors.Value;
        return new RunInputs(market)
        {
            Regressors = [.. ahead.Regressors, .. past.Regressors],
            Notices = [.. curves.Notices, .. prices?.Notices ?? [], .. ahead.Notices, .. past.Notices],
            LeftOut = [.. ahead.LeftOut, .. past.LeftOut],
            Paths = Paths,
            IsSynthetic = IsSynthetic,
        };
    }

    private (RegressorData Ahead, RegressorData Past) ReadRegressors(MarketCalendar calendar) => (
        RegressorFiles.Read(Paths.Ahead, RegressorTiming.Ahead, calendar, Reading),
        RegressorFiles.Read(Paths.Past, RegressorTiming.Past, calendar, Reading));
}
