using Curvecast.Forecasting;

namespace Curvecast.IO.Runs;

/// <summary>
/// A run folder that this process alone may write. Nothing in it changes before the first new day is saved,
/// so a run that fails on its input leaves earlier results as they were.
/// </summary>
internal sealed class RunFolder : IDisposable
{
    private readonly FileStream _lock;
    private readonly RunManifest _wanted;
    private RunManifest? _toReplace;
    private bool _started;

    private RunFolder(string folder, RunManifest wanted, Predicate<RunManifest> mayReplace, FileStream heldLock)
    {
        (_lock, _wanted) = (heldLock, wanted);
        (var toResume, _toReplace) = Inspect(folder, wanted, mayReplace);
        Run = new SavedRun(folder, toResume ?? wanted);
        MissingDays = toResume is null ? wanted.Days : Run.MissingDays();
    }

    public SavedRun Run { get; private set; }

    /// <summary>The days that were left to forecast when the folder was opened.</summary>
    public IReadOnlyList<DateOnly> MissingDays { get; }

    /// <summary>Takes a new folder, resumes the same run, or prepares to replace another one for which <paramref name="mayReplace"/> holds.</summary>
    /// <exception cref="InputException">The folder is refused, and has not been touched.</exception>
    public static RunFolder Open(string folder, RunManifest wanted, Predicate<RunManifest> mayReplace)
    {
        // Once before locking, so that a refused folder gains no lock file, and once after, when it can no longer change.
        Inspect(folder, wanted, mayReplace);
        var heldLock = FolderLock.Take(folder);
        try
        {
            return new RunFolder(folder, wanted, mayReplace, heldLock);
        }
        catch
        {
            heldLock.Dispose();
            throw;
        }
    }

    public void Save(DayForecast forecast)
    {
        if (!_started)
        {
            Start();
        }

        StagedFiles.Write(Run.PathOf(forecast.Day), stream => DayFile.Write(stream, forecast));
    }

    public void Dispose() => _lock.Dispose();

    private static (RunManifest? ToResume, RunManifest? ToReplace) Inspect(string folder, RunManifest wanted, Predicate<RunManifest> mayReplace)
    {
        var stored = RunManifest.Read(folder);
        var inTheWay = Contents(wanted).Except(stored is null ? [] : Contents(stored)).Where(name => Path.Exists(Path.Combine(folder, name))).ToArray();
        var differences = stored?.Differences(wanted) ?? [];
        if (differences.Length > 0 && !mayReplace(stored!))
        {
            var advice = wanted.Command == RunKind.Forecast
                ? $"Give each forecast its own folder, such as --out forecasts/{wanted.From:O}"
                : "Repeat its command to resume it, choose another --out";
            throw new InputException(
                $"{folder} holds a run made with {string.Join("; ", differences)}. It was left untouched. {advice}, or add --overwrite to replace it.");
        }

        if (inTheWay.Length > 0)
        {
            throw new InputException(
                $"{folder} holds {string.Join(", ", inTheWay)}, which this run would overwrite and no Curvecast run there accounts for. Choose another --out, or move them away.");
        }

        var replace = stored is not null && (differences.Length > 0 || (stored.ProgramVersion != wanted.ProgramVersion && mayReplace(stored)));
        return replace ? (null, stored) : (stored, null);
    }

    private static string[] Contents(RunManifest run) => [.. ResultFiles.Of(run), SavedRun.DaysFolder];

    private void Start()
    {
        var days = Path.Combine(Run.Folder, SavedRun.DaysFolder);
        if (_toReplace is { } old)
        {
            // The old manifest stays until its days are gone, so that a kill cannot pass them off as the new run's.
            WriteManifest(old with { Complete = false });
            var oldDays = Directory.Exists(days) ? Directory.GetFiles(days, $"*{SavedRun.DayExtension}") : [];
            foreach (var path in ResultFiles.Of(old).Select(name => Path.Combine(Run.Folder, name)).Concat(oldDays))
            {
                File.Delete(path);
            }

            _toReplace = null;
        }

        Run = Run with { Manifest = Run.Manifest.WithDaysBy(_wanted.ProgramVersion) with { Complete = false } };
        WriteManifest(Run.Manifest);
        Directory.CreateDirectory(days);
        _started = true;
    }

    private void WriteManifest(RunManifest manifest) => StagedFiles.Write(Path.Combine(Run.Folder, RunManifest.FileName), manifest.Write);
}
