using Curvecast.Forecasting;

namespace Curvecast.IO.Runs;

/// <summary>A run folder as readers see it. Reading needs no lock, because files appear whole or not at all.</summary>
internal sealed record SavedRun(string Folder, RunManifest Manifest)
{
    public const string DaysFolder = "days";
    public const string DayExtension = ".day";

    public static SavedRun Open(string folder) => new(
        folder,
        RunManifest.Read(folder) ?? throw new InputException($"{folder} has no {RunManifest.FileName}. Give the --out folder of a forecast or a backtest."));

    public string PathOf(DateOnly day) => Path.Combine(Folder, DaysFolder, $"{day:O}{DayExtension}");

    /// <summary>The run's days that are not saved yet, or whose files are damaged.</summary>
    public DateOnly[] MissingDays() => [.. Manifest.Days.Where(day => TryRead(day) is null)];

    public DayForecast Read(DateOnly day) =>
        TryRead(day) ?? throw new InputException($"{PathOf(day)} is missing or damaged. Run the command that made {Folder} again, and it will forecast that day.");

    private DayForecast? TryRead(DateOnly day) => DayFile.Read(PathOf(day)) is { } forecast && forecast.Day == day ? forecast : null;
}
