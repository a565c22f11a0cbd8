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
        var prices = Paths.Prices.Count > 0 ? PublishedPrices.Read(Paths.Prices, curves, PriceColumn, Reading) : null;
        var market = prices?.Market ?? curves.Market;
        var ahead = RegressorFiles.Read(Paths.Ahead, RegressorTiming.Ahead, market.Calendar, Reading);
        var past = RegressorFiles.Read(Paths.Past, RegressorTiming.Past, market.Calendar, Reading);
        return new RunInputs(market)
        {
            Regressors = [.. ahead.Regressors, .. past.Regressors],
            Notices = [.. curves.Notices, .. prices?.Notices ?? [], .. ahead.Notices, .. past.Notices],
            LeftOut = [.. ahead.LeftOut, .. past.LeftOut],
            Paths = Paths,
            IsSynthetic = IsSynthetic,
        };
    }
}
