namespace Curvecast.IO.Runs;

/// <summary>Keeps two runs out of one folder. The system releases the lock however a process ends, so none is ever stale.</summary>
internal static class FolderLock
{
    private const string RunFolderSetting = "RunOptions.Folder";
    private const int LinuxWouldBlock = 11;
    private const int MacWouldBlock = 35;
    private const int WindowsSharingViolation = unchecked((int)0x80070020);

    /// <summary>Creates the folder if need be, and holds it until the stream is closed.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="setting">What names the folder, for the advice in an error.</param>
    public static FileStream Take(string folder, string setting = RunFolderSetting)
    {
        try
        {
            Directory.CreateDirectory(folder);
            return new FileStream(Path.Combine(folder, ".lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException exception) when (IsHeldElsewhere(exception))
        {
            var shards = setting == RunFolderSetting ? " Each shard needs its own folder." : "";
            throw new InputException($"{folder} is in use by another run. Wait for it to end, or choose another {setting}.{shards}", exception);
        }
        catch (Exception exception) when (IsBadPath(exception) || File.Exists(folder))
        {
            throw new InputException($"'{folder}' is not a folder that can be written to. Choose another {setting}.", exception);
        }
    }

    /// <summary>Undoes <see cref="Take"/> for a new folder that holds nothing but the released lock.</summary>
    public static void RemoveIfUnused(string folder)
    {
        if (Directory.GetFileSystemEntries(folder) is [var only] && Path.GetFileName(only) == ".lock")
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    public static bool IsHeldElsewhere(IOException exception) =>
        exception.HResult is LinuxWouldBlock or MacWouldBlock or WindowsSharingViolation;

    private static bool IsBadPath(Exception exception) =>
        exception is ArgumentException or DirectoryNotFoundException or UnauthorizedAccessException;
}
