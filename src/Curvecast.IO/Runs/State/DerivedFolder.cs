using System.Globalization;
using Curvecast.IO.Runs;

namespace Curvecast.IO.State;

/// <summary>A memo with a file for each result. Each is checked when it is read, so the folder needs no lock and may be lost.</summary>
/// <param name="folder">The folder.</param>
/// <param name="settings">Stands for all that the results hang on beside their own inputs and the program.</param>
internal sealed class DerivedFolder(string folder, ulong settings) : Memo
{
    private const string Extension = ".derived";
    private const string LastUseMark = " until ";

    // So that a recent day can be forecast again at no cost.
    private const int DaysOfGrace = 10;

    public override double[][] Get(string name, Func<ulong> inputs, Func<double[][]> derive, DateOnly? lastUse = null)
    {
        var path = Path.Combine(folder, lastUse is { } day ? $"{name}{LastUseMark}{day:O}{Extension}" : name + Extension);
        var key = Digest.Join(Fingerprint.Program, settings, inputs());
        if (SealedFile.Cache.Read(path, reader => reader.ReadUInt64() == key ? reader.ReadList(reader.ReadPlain<double>) : null) is { } kept)
        {
            return [.. kept];
        }

        var derived = derive();
        SealedFile.Cache.TryWrite(path, writer =>
        {
            writer.Write(key);
            writer.WriteList(derived, values => writer.WritePlain<double>(values));
        });
        return derived;
    }

    /// <summary>Removes the results that no forecast from this day on needs.</summary>
    public void Prune(DateOnly day)
    {
        foreach (var path in Directory.Exists(folder) ? Directory.GetFiles(folder, $"*{LastUseMark}*{Extension}") : [])
        {
            var date = Path.GetFileNameWithoutExtension(path).Split(LastUseMark)[^1];
            if (DateOnly.TryParse(date, CultureInfo.InvariantCulture, out var lastUse) && lastUse.AddDays(DaysOfGrace) < day)
            {
                File.Delete(path);
            }
        }
    }
}
