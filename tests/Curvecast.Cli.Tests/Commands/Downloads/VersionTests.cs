using Curvecast.IO.Downloads;

namespace Curvecast.Cli.Tests.Commands.Downloads;

/// <summary>Corrected files, and the ways in which a site says that a version does not exist.</summary>
public sealed class VersionTests : DownloadFixture
{
    private static readonly DateOnly Day = new(2024, 4, 2);

    /// <summary>A letter for each version from 1: good, broken, or a server's error. Others are absent.</summary>
    [Theory]
    [InlineData(DownloadSource.Henex, "g", 403, 1)]
    [InlineData(DownloadSource.Henex, "g", 200, 1)]
    [InlineData(DownloadSource.Henex, "bg", 404, 2)]
    [InlineData(DownloadSource.Henex, "bbg", 403, 3)]
    [InlineData(DownloadSource.Henex, "gbg", 404, 3)]
    [InlineData(DownloadSource.Henex, "-g", 403, 2)]
    [InlineData(DownloadSource.Henex, "gggg", 404, 4)]
    [InlineData(DownloadSource.Omie, "-g", 200, 2)]
    [InlineData(DownloadSource.Omie, "b-g", 404, 3)]
    public async Task The_highest_good_version_is_saved(DownloadSource source, string versions, int absent, int saved)
    {
        Serve(versions, absent);

        var result = await Download(source, Day, Day);

        Assert.Empty(result.Gaps);
        Assert.Empty(result.Notes);
        Assert.Equal([saved, saved], result.Saved.Select(VersionIn));
    }

    [Theory]
    [InlineData("gb")]
    [InlineData("ge")]
    public async Task A_later_version_that_fails_is_named_and_asked_for_again(string versions)
    {
        Serve(versions, 404);
        var first = await Download(DownloadSource.Henex, Day, Day);
        Serve("gg", 404);
        var second = await Download(DownloadSource.Henex, Day, Day);

        Assert.Equal([1, 1], first.Saved.Select(VersionIn));
        Assert.Contains("AggrCurves_EN_v01.xlsx is saved, but may have a later version", first.Notes[0]);
        Assert.Equal([2, 2], second.Saved.Select(VersionIn));
    }

    [Fact]
    public async Task Many_days_that_henex_refuses_do_not_bar_later_ones_but_a_ban_ends_the_download()
    {
        Server.Answer = request => request.Path == "/" ? new(200, "home")
            : Sites.Answer(request) is { Status: 200 } found ? found
            : new(403, "");
        var gap = await Download(DownloadSource.Henex, new(2024, 2, 15), new(2024, 2, 25));
        Server.Answer = _ => new(403, "");
        Server.Requests.Clear();
        var ban = await Download(DownloadSource.Henex, new(2024, 3, 1), Day);

        Assert.Equal(2, gap.Saved.Count);
        Assert.All(gap.Gaps, missing => Assert.Equal(10, missing.Days.Count));
        Assert.Equal(25, Server.Requests.Count);
        Assert.Equal(2 * 33, ban.Gaps.Sum(missing => missing.Days.Count));
    }

    [Fact]
    public async Task Days_that_stay_broken_do_not_bar_a_new_one()
    {
        Server.Answer = request => Sites.Answer(request) is var reply && reply.Status == 200 && request.Target.Contains("202403")
            ? new(200, "rubbish")
            : reply;

        var result = await Download(DownloadSource.Omie, new(2024, 3, 26), new(2024, 4, 1));

        Assert.Equal(["curva_pbc_20240401.1", "marginalpdbc_20240401.1"], result.Saved.Select(Path.GetFileName));
        Assert.Equal(12, result.Gaps.Sum(gap => gap.Days.Count));
    }

    private static int VersionIn(string name) => name.Replace(".xlsx", "")[^1] - '0';

    private void Serve(string versions, int absent) => Server.Answer = request =>
    {
        var version = VersionIn(request.Target);
        var first = request.Target.Replace($"_v0{version}", "_v01").Replace($"02.{version}", "02.1");
        var good = Sites.Answer(request with { Target = first });
        return versions.ElementAtOrDefault(version - 1) switch
        {
            'g' => good,
            'b' => new(200, good.Body[..(good.Body.Length / 2)]),
            'e' => new(500, ""),
            _ => new(absent, ""),
        };
    };
}
