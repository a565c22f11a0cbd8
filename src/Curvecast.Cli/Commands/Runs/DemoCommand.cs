using System.CommandLine;
using System.Text;
using Curvecast.Forecasting;
using Curvecast.IO;
using Curvecast.IO.Runs;
using Curvecast.Simulation;
using Curvecast.Storage;

namespace Curvecast.Cli.Commands.Runs;

internal static class DemoCommand
{
    private const string DefaultFolder = "curvecast-demo";
    private const string NoteName = "SYNTHETIC.txt";
    private const int BacktestDays = 21;

    private const string Note = """
        This market is synthetic: `curvecast demo` made it up, and none of it comes from an exchange.
        curves.csv holds hourly step curves in EUR/MWh and MW, on Berlin's clock.
        prices.csv holds the published prices. Flows and blocks keep them away from where the curves cross.
        ahead.csv holds load, wind and solar forecasts, and past.csv holds fuel prices.

        """;

    // It ends in May, when the sun brings negative prices.
    private static readonly SyntheticMarketOptions Size =
        new() { FirstDay = new(2023, 3, 1), Days = 442, PricePoints = 60, HasFlowsAndBlocks = true };

    // Lighter than the defaults, so that two cores finish well within a minute.
    private static readonly ForecastSettings Settings = new()
    {
        Methods = [MethodNames.All, MethodNames.Lear],
        Window = 364,
        VolumeStep = 2500,
        CalibrationDays = 21,
    };

    private static readonly StorageSettings Store = new() { Power = 2000, Energy = 8000 };

    public static Command Create(Terminal terminal)
    {
        var output = Flags.Text("--out", "DIR", $"The folder for the market and the results. Default: {DefaultFolder}.");
        var command = new Command("demo", """
            Makes up a synthetic market, backtests it, forecasts its next day and plans a battery. Needs no download.

            Example:
              curvecast demo
            """) { output };
        command.SetAction(parsed => Run(parsed.GetValue(output) ?? DefaultFolder, Size, terminal));
        return command;
    }

    public static void Run(string folder, SyntheticMarketOptions size, Terminal terminal)
    {
        var data = Path.Combine(folder, "synthetic-market");
        using var note = Claim(data);
        terminal.Error.WriteLine($"Writing a synthetic market to {data}. Its figures say nothing about any real market.");
        var synthetic = SyntheticMarket.Generate(size);
        var market = synthetic.Market;
        var reading = new ReadOptions { TimeZone = market.Calendar.TimeZoneId, PriceUnit = market.PriceUnit };
        var request = new RunRequest(Write(synthetic, data), reading, Settings) { IsSynthetic = true };

        var backtest = Path.Combine(folder, "backtest");
        var forecast = Path.Combine(folder, "forecast");
        Runner.Backtest(request, market.LastDay.AddDays(1 - BacktestDays), market.LastDay, Options(backtest), terminal);
        Runner.Forecast(request, day: null, Options(forecast), terminal);
        terminal.Error.WriteLine($"To see what 2,000 MW more supply would do: curvecast whatif {forecast} --sell 2000@0");
        PlanStore(SavedRun.Open(forecast), Path.Combine(folder, "storage"), terminal);

        var flags = FormattableString.Invariant($"--power {Store.Power} --energy {Store.Energy}");
        terminal.Error.WriteLine($"To see what it would have earned: curvecast storage {backtest} {flags}");
    }

    private static void PlanStore(SavedRun run, string folder, Terminal terminal) =>
        StorageCommand.Run(run, Store, new() { Folder = folder }, terminal, results =>
        {
            var store = FormattableString.Invariant($"{Store.Power:N0} MW and {Store.Energy:N0} MWh");
            terminal.Output.WriteLine($"Schedule for a store of {store}, with its own volume in the prices");
            terminal.Output.WriteLine();
            StorageLines.PrintTrades(results.Schedules[0], run.Calendar, terminal.Output);
        });

    /// <summary>Writes the note that marks the folder as the demo's. While it is open, a second demo cannot rewrite the market.</summary>
    private static FileStream Claim(string data)
    {
        var path = Path.Combine(data, NoteName);
        var isOccupied = File.Exists(data) || (Directory.Exists(data) && Directory.EnumerateFileSystemEntries(data).Any());
        if (isOccupied && !File.Exists(path))
        {
            throw new InputException($"{data} was not made by the demo, which would overwrite it. Choose another --out, or move it away.");
        }

        try
        {
            Directory.CreateDirectory(data);
            var note = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
            note.Write(Encoding.UTF8.GetBytes(Note));
            return note;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot write to {data}: {exception.Message.TrimEnd('.')}. Choose another --out.", exception);
        }
    }

    private static RunPaths Write(SyntheticMarket synthetic, string data)
    {
        var paths = new RunPaths
        {
            Curves = [Path.Combine(data, "curves.csv")],
            Prices = [Path.Combine(data, "prices.csv")],
            Ahead = [Path.Combine(data, "ahead.csv")],
            Past = [Path.Combine(data, "past.csv")],
        };
        var regressors = synthetic.Regressors.ToLookup(regressor => regressor.Timing);
        TidyCsv.WriteCurves(paths.Curves[0], synthetic.Market);
        TidyCsv.WritePrices(paths.Prices[0], synthetic.Market);
        TidyCsv.WriteRegressors(paths.Ahead[0], [.. regressors[RegressorTiming.Ahead]]);
        TidyCsv.WriteRegressors(paths.Past[0], [.. regressors[RegressorTiming.Past]]);
        return paths;
    }

    /// <summary>The demo replaces an earlier demo, but never a run on real data.</summary>
    private static RunOptions Options(string folder) =>
        Runner.Options(folder, overwrite: File.Exists(Path.Combine(folder, "run.json")) && SavedRun.Open(folder).IsSynthetic);
}
