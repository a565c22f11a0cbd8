using System.Collections.Concurrent;
using Curvecast.IO;
using Curvecast.Simulation;

namespace Curvecast.Cli.Tests.Commands.Runs;

/// <summary>A synthetic market on disk that forecasts in milliseconds, and a plain backtest of it under each preset.</summary>
public sealed class SmallMarket : IDisposable
{
    public const string From = "2023-08-01";
    public const string To = "2023-08-20";
    public const int Days = 20;
    public const int Periods = 4;

    private readonly TempFolder _folder = new();
    private readonly ConcurrentDictionary<string, string> _plain = [];

    public SmallMarket()
    {
        // Between the clock changes, which six-hour periods could not show.
        Data = SyntheticMarket.Generate(new() { FirstDay = new(2023, 4, 1), Days = 142, PeriodMinutes = 1440 / Periods, PricePoints = 60, RegressorCount = 1 });
        TidyCsv.WriteCurves(Curves, Data.Market);
        TidyCsv.WriteRegressors(_folder.Combine("ahead.csv"), Data.Regressors);
    }

    public SyntheticMarket Data { get; }

    public string Curves => _folder.Combine("curves.csv");

    public string[] Inputs => ["--curves", Curves, "--ahead", _folder.Combine("ahead.csv"), "--time-zone", "Europe/Berlin", "--window", "60", "--volume-step", "4000"];

    public string[] Backtest(string preset, string folder) =>
        ["backtest", .. Inputs, "--from", From, "--to", To, "--preset", preset, "--methods", "bu,opwls,opshrink", "--calibration-days", preset == "paper" ? "0" : "21", "--out", folder];

    /// <summary>The folder of an undisturbed <see cref="Backtest"/>, which tests must not change.</summary>
    public string Plain(string preset) => _plain.GetOrAdd(preset, _ =>
    {
        Tool.Succeed(Backtest(preset, _folder.Combine(preset)));
        return _folder.Combine(preset);
    });

    public void Dispose() => _folder.Dispose();
}

[CollectionDefinition(nameof(SmallMarket))]
public sealed class SmallMarketUsers : ICollectionFixture<SmallMarket>;
