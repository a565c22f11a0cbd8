using Curvecast.Evaluation;
using Curvecast.Forecasting;
using Curvecast.IO.State;

namespace Curvecast.IO.Runs;

/// <summary>A forecast or backtest as it was asked for.</summary>
internal sealed record RunPlan(RunKind Kind, RunInputs Inputs, DateOnly From, DateOnly To, RunOptions Options)
{
    /// <summary>Checks every day of the range, so that no shard starts what another cannot finish, and describes the run.</summary>
    public (Forecaster Forecaster, RunManifest Manifest) Prepare(ForecastSettings settings, DailyForecast? daily)
    {
        var days = Backtest.Days(From, To);
        Options.Shard.Check(days.Length);
        var forecaster = daily?.Forecaster ?? new Forecaster(Inputs.Market, From, settings, Inputs.Regressors);
        forecaster.CheckDays(From, To);
        foreach (var file in StoredSettings.OwnModels(settings).OfType<BaseForecastFile>())
        {
            file.Check(forecaster, days);
        }

        return (forecaster, Describe(forecaster, daily?.Notices ?? []));
    }

    private RunManifest Describe(Forecaster forecaster, IEnumerable<Notice> stateNotices)
    {
        var market = Inputs.Market;
        var unscored = Kind == RunKind.Backtest ? Backtest.Unscored(market, To) : [];

        // The forecaster's lead: none matters more than its warning that the price forecast is not the one that is paid.
        var notices = forecaster.Notices.Concat(Inputs.Notices).Concat(unscored).Concat(stateNotices).GravestFirst();
        notices = Array.ConvertAll(notices, notice => notice with { Text = Reworded(notice.Text) });
        return new RunManifest
        {
            FormatVersion = RunFormat.Current,
            ProgramVersion = RunManifest.CurrentProgram,
            Command = Kind,
            From = From,
            To = To,
            Shard = Options.Shard,
            Synthetic = Inputs.IsSynthetic,
            Settings = StoredSettings.Of(forecaster.Settings, market),
            Inputs = StoredInputs.Of(Inputs, forecaster.Settings, To),
            ClassBounds = new ClassBounds(forecaster.SupplyClasses, forecaster.DemandClasses),
            RegressorUses = [.. forecaster.RegressorUses.Concat(Inputs.LeftOut).Select(use => use with { Reason = Reworded(use.Reason) })],
            Notices = notices,
            Warnings = Array.ConvertAll(notices, notice => notice.Text),
        };
    }

    private string Reworded(string message) => Options.Wording(Inputs.Paths.Shorten(message));
}
