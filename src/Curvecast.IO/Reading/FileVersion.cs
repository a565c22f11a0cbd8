using System.Globalization;
using System.Text.RegularExpressions;

namespace Curvecast.IO;

/// <summary>The version in the name of a file that its publisher may correct, and the name without it.</summary>
internal sealed partial record FileVersion(string Stem, int Number)
{
    /// <summary>Null unless the file is one of OMIE's (<c>name.2</c>) or HEnEx's (<c>name_v02.xlsx</c>).</summary>
    public static FileVersion? Of(InputFile file)
    {
        var pattern = file.Format.Split(' ')[0] switch
        {
            "OMIE" => OmieName(),
            "HEnEx" => HenexName(),
            _ => null,
        };
        return pattern?.Match(Path.GetFileName(file.Path)) is { Success: true } match
            ? new FileVersion(match.Groups["stem"].Value, int.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture))
            : null;
    }

    [GeneratedRegex(@"^(?<stem>.*)\.(?<number>[0-9]{1,9})(?:\.gz)?$", RegexOptions.IgnoreCase)]
    private static partial Regex OmieName();

    [GeneratedRegex(@"^(?<stem>.*)_v(?<number>[0-9]{1,9})\.", RegexOptions.IgnoreCase)]
    private static partial Regex HenexName();
}
