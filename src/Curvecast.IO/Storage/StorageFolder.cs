using Curvecast.IO.Runs;

namespace Curvecast.IO.Storage;

/// <summary>Writes a store's result files, all or none. They replace only earlier ones of their kind.</summary>
internal static class StorageFolder
{
    private const string Setting = "StorageOptions.Folder";
    private const string Schedule = "schedule.csv";
    private const string Profits = "profits.csv";
    private const string Report = "report.html";
    private const int OpeningLength = 1024;

    // Each file's name, and words near its start that show it to be ours.
    private static readonly (string Name, string Mark)[] Files =
    [
        (Schedule, StorageTables.ScheduleHeader),
        (Profits, StorageTables.ProfitsHeader),
        (Report, $"<title>{StorageReport.TitleStart}"),
    ];

    /// <exception cref="InputException">Writing there would destroy something else.</exception>
    public static void Check(string folder)
    {
        if (File.Exists(Path.Combine(folder, RunManifest.FileName)))
        {
            throw new InputException(
                $"{folder} holds a run, which has a {Report} of its own. "
                + $"Choose another {Setting}, such as {Path.Combine(folder, "storage")}.");
        }

        var inTheWay = Files.Where(file => IsForeign(Path.Combine(folder, file.Name), file.Mark)).ToArray();
        if (inTheWay.Length > 0)
        {
            throw new InputException(
                $"{folder} holds {string.Join(", ", inTheWay.Select(file => file.Name))}, which would be overwritten "
                + $"and did not come from planning a store. Choose another {Setting}, or move them away.");
        }
    }

    public static void Write(string folder, StorageResults results, Func<string, string> wording)
    {
        using var heldLock = FolderLock.Take(folder, Setting);
        Check(folder);
        using var staged = new StagedFiles(folder);
        staged.CreateText(Schedule, results.WriteSchedule);
        staged.CreateText(Profits, text => StorageTables.WriteProfits(text, results.Schedules));
        staged.CreateText(Report, text => StorageReport.Write(text, results, wording));
        staged.Commit();
    }

    private static bool IsForeign(string path, string mark)
    {
        if (!File.Exists(path))
        {
            return Directory.Exists(path);
        }

        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        var opening = new char[OpeningLength];
        var length = reader.ReadBlock(opening);
        return length > 0 && !opening.AsSpan(0, length).Contains(mark, StringComparison.Ordinal);
    }
}
