using System.Globalization;
using System.Security.Cryptography;

namespace Curvecast.Cli.Tests.Commands.Runs;

/// <summary>Reads result files without the product's readers.</summary>
internal static class Results
{
    public static Dictionary<string, string>[] Table(string folder, string name) => Rows(File.ReadAllText(Path.Combine(folder, name)));

    public static Dictionary<string, string>[] Rows(string csv)
    {
        var lines = csv.TrimEnd('\n').Split('\n');
        return [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) => double.Parse(row[column], CultureInfo.InvariantCulture);

    /// <summary>Every file's name and hash.</summary>
    public static string[] Contents(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path => $"{Path.GetRelativePath(folder, path)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}")
            .Order(StringComparer.Ordinal),
    ];
}
