using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Curvecast.Curves;

namespace Curvecast.IO.Downloads;

/// <summary>HEnEx: daily workbooks for about a year, and earlier years in zips that its archive page links to.</summary>
internal sealed partial class HenexSite(DownloadOptions options) : VersionedSite(options)
{
    private const string ArchivePage = "/web/guest/dam-idm-archive";

    private string? _archivePage;

    public override string Name => "HEnEx";

    public override string Host => "www.enexgroup.gr";

    protected override string AbsenceReason => "HEnEx has none, or refuses to send it";

    /// <summary>Greece's delivery days are those of Central Europe.</summary>
    protected override MarketCalendar Calendar { get; } = new("Europe/Berlin");

    protected override int VersionsToTry => 3;

    protected override bool KeepsOldVersions => true;

    public override bool SaysAbsent(int status, string head) => status == 403 || base.SaysAbsent(status, head);

    protected override string FileName(string what, DateOnly day, int version) => $"{Digits(day)}_EL-DAM_{Report(what)}_EN_v0{version}.xlsx";

    protected override string AddressOf(string what, DateOnly day, int version) =>
        $"/documents/20126/{(what == Curves ? "200034" : "200106")}/{FileName(what, day, version)}";

    protected override async Task<string?> ArchiveAddressAsync(PoliteClient client, string what, int year)
    {
        if (year >= Today.Year)
        {
            return null;
        }

        _archivePage ??= await client.GetAsync(ArchivePage, Encoding.UTF8.GetString).ConfigureAwait(false) ?? "";

        // The middle of the name lists the year's markets, such as DAM-IDAs.
        var zip = new Regex($@"{year}_EL-DAM[A-Za-z-]*_{Report(what)}(\.zip|\b)", RegexOptions.IgnoreCase);
        var link = Link().Matches(_archivePage).FirstOrDefault(anchor => zip.IsMatch(anchor.Value));
        var page = new Uri($"https://{Host}{ArchivePage}");
        return link is not null && Uri.TryCreate(page, WebUtility.HtmlDecode(link.Groups["target"].Value), out var target)
            ? target.PathAndQuery
            : null;
    }

    private static string Report(string what) => what == Curves ? "AggrCurves" : "Results";

    [GeneratedRegex("""<a\s[^>]*?href\s*=\s*["'](?<target>[^"']+)["'].*?</a>""", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Link();
}
