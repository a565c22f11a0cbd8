using System.IO.Compression;
using static Curvecast.IO.Tests.Files;

namespace Curvecast.IO.Tests.Sources;

public sealed class SourceTests : FileTests
{
    private static readonly byte[] FirstDay = Utf8(Jepx(48));

    [Fact]
    public void Folders_and_nested_archives_are_searched_and_other_files_noted()
    {
        var inner = Zip(CompressionLevel.Optimal, ("c.dat", Utf8(Jepx(48, "20240403"))), ("__MACOSX/._c.dat", [0, 1]));
        Folder.Write("a/b/first", FirstDay);
        Folder.Write("year.zip", Zip(CompressionLevel.Optimal, ("b.csv.gz", Gzip(Utf8(Jepx(48, "20240402")))), ("inner.zip", inner)));
        Folder.Write("readme.txt", "A 5\" disk\nand, more\n");
        Folder.Write("prices.csv", "date,price\n2024-04-01,3\n");

        var data = CurveFiles.Read([Folder.Path]);

        Assert.Equal(144, data.Market.Auctions.Count);
        Assert.Equal(["first", "b.csv.gz", "c.dat"], data.Files.Select(file => Path.GetFileName(file.Path)));
        Assert.All(data.Files, file => Assert.Equal(("JEPX curves", FirstDay.Length), (file.Format, file.Bytes)));
        Assert.Equal(2, data.Warnings.Count(warning => warning.Contains("skipped", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_named_file_must_be_curves()
    {
        AssertRefused(() => Folder.Curves("date,price\n2024-04-01,3\n"), "curves.csv", "time series");
        AssertRefused(() => CurveFiles.Read([Folder.Combine("absent")]), "no such file");
    }

    [Fact]
    public void A_failed_download_in_a_folder_is_an_error()
    {
        Folder.Write("spot_bid_curves_20240401.csv", FirstDay);
        Folder.Write("spot_bid_curves_20240402.csv", "<html>Not found</html>");
        AssertRefused(() => CurveFiles.Read([Folder.Path]), "20240402", "Download it again");
    }

    [Fact]
    public void Every_cut_of_an_archive_is_an_error()
    {
        foreach (var packed in new[] { Gzip(Utf8(Jepx(3))), Zip(CompressionLevel.Optimal, ("a.csv", Utf8(Jepx(3)))) })
        {
            for (var length = 4; length < packed.Length; length++)
            {
                AssertRefused(() => CurveFiles.Read([Folder.Write("cut", packed[..length])]), "cut short");
            }
        }
    }

    [Fact]
    public void Joined_gzip_files_are_read_to_the_end() =>
        Assert.Equal(96, CurveFiles.Read([Folder.Write("both.gz", [.. Gzip(FirstDay), .. Gzip(Utf8(Jepx(48, "20240402")))])]).Market.Auctions.Count);

    [Fact]
    public void A_changed_digit_in_a_zip_is_an_error()
    {
        var packed = Zip(CompressionLevel.NoCompression, ("a.csv", FirstDay));
        packed[packed.AsSpan().IndexOf("8.57"u8)]++;
        AssertRefused(() => CurveFiles.Read([Folder.Write("a.zip", packed)]), "damaged");
    }

    [Fact]
    public void Archives_beyond_the_limits_are_refused()
    {
        var member = Gzip(new byte[1 << 24]);
        AssertRefused(() => CurveFiles.Read([Folder.Write("large.gz", [.. Enumerable.Repeat(member, 100).SelectMany(bytes => bytes)])]), "limit");
        AssertRefused(() => CurveFiles.Read([Folder.Write("deep.gz", Enumerable.Range(0, 5).Aggregate(FirstDay, (bytes, _) => Gzip(bytes)))]), "nested");
    }

    [Fact]
    public void The_first_bad_file_is_named_whatever_the_thread_count()
    {
        for (var day = 10; day < 30; day++)
        {
            Folder.Write($"{day}.csv", Jepx(48, $"202404{day}")[..^(day > 14 ? 40 : 0)]);
        }

        Assert.All([1, 8], threads => AssertRefused(() => CurveFiles.Read([Folder.Path], new() { Threads = threads }), "15.csv"));
    }
}
