using System.CommandLine;
using Curvecast.Forecasting;
using Curvecast.IO;
using Curvecast.IO.Runs;
using Curvecast.Reconciliation;
using Curvecast.Simulation;

namespace Curvecast.Cli.Commands.Runs;

internal static class DemoCommand
{
    private const string DefaultFolder = "curvecast-demo";
    private const string NoteName = "SYNTHETIC.txt";
    private const int BacktestDays = 21;

    private const string Note = """
        This market is synthetic: `curvecast demo` made it up, and none of it comes from an exchange.
        curves.csv holds hourly step curves in EUR/MWh and MW, on Berlin's clock.
        ahead.csv holds load, wind and solar forecasts, and past.csv holds fuel prices.

        """;

    // It ends in May, when the sun brings negative prices.
    private static readonly SyntheticMarketOptions Size = new() { FirstDay = new(2023, 3, 1), Days = 442, PricePoints = 60 };

    // Lighter than the defaults, so that two cores finish well within a minute.
    private static readonly ForecastSettings Settings = new()
    {
        Methods = [.. ReconciliationMethod.All.Select(method => method.Name), MethodNames.Lear],
        Window = 364,
        VolumeStep = 2500,
        CalibrationDays = 21,
    };

    public static Command Create(Terminal terminal)
    {
        var output = Flags.Text("--out", "DIR", $"The folder for the market and the results. Default: {DefaultFolder}.");
        var command = new Command("demo", """
            Makes up a synthetic market, backtests it and forecasts its next day. Needs no download.

            Example:
              curvecast demo
            """) { output };
        command.SetAction(parsed => Run(parsed.GetValue(output) ?? DefaultFolder, Size, terminal));
        return command;
    }

    public static void Run(string folder, SyntheticMarketOptions size, Terminal terminal)
    {
        var data = Path.Combine(folder, "synthetic-market");
        if (Path.Exists(data) && !File.Exists(Path.Combine(data, NoteName)) && (File.Exists(data) || Directory.EnumerateFileSystemEntries(data).Any()))
        {
            throw new InputException($"{data} was not made by the demo, which would overwrite it. Choose another --out, or move it away.");
        }

        using var heldLock = FolderLock.Take(folder);
        terminal.Error.WriteLine($"Writing a synthetic market to {data}. Its figures say nothing about any real market.");
        var synthetic = SyntheticMarket.Generate(size);
        var (market, regressors) = (synthetic.Market, synthetic.Regressors.ToLookup(regressor => regressor.Timing));
        var (curves, ahead, past) = (Path.Combine(data, "curves.csv"), Path.Combine(data, "ahead.csv"), Path.Combine(data, "past.csv"));
        Directory.CreateDirectory(data);
        File.WriteAllText(Path.Combine(data, NoteName), Note);
        TidyCsv.WriteCurves(curves, market);
        TidyCsv.WriteRegressors(ahead, [.. regressors[RegressorTiming.Ahead]]);
        TidyCsv.WriteRegressors(past, [.. regressors[RegressorTiming.Past]]);

        var reading = new ReadOptions { TimeZone = market.Calendar.TimeZoneId, PriceUnit = market.PriceUnit };
        var paths = new RunPaths { Curves = [curves], Ahead = [ahead], Past = [past] };
        var request = new RunRequest(paths, reading, Settings) { IsSynthetic = true };
        var forecast = Path.Combine(folder, "forecast");
        Runner.Backtest(request, market.LastDay.AddDays(1 - BacktestDays), market.LastDay, Options(Path.Combine(folder, "backtest")), terminal);
        Runner.Forecast(request, day: null, Options(forecast), terminal);
        terminal.Error.WriteLine($"To see what 2,000 MW more supply would do: curvecast whatif {forecast} --sell 2000@0");
    }

    /// <summary>The demo replaces an earlier demo, but never a run on real data.</summary>
    private static RunOptions Options(string folder) =>
        Runner.Options(folder, overwrite: File.Exists(Path.Combine(folder, "run.json")) && SavedRun.Open(folder).IsSynthetic);
}
