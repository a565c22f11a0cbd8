using Curvecast.Forecasting;
using Curvecast.IO.Sources;
using Curvecast.IO.Tables;
using static Curvecast.IO.Tests.Files;

namespace Curvecast.IO.Tests.Tables;

/// <summary>The fixtures were written by DuckDB, polars, pyarrow and hyparquet, from made-up numbers.</summary>
public sealed class ParquetTests : FileTests
{
    [Theory]
    [InlineData("gas_berlin", "2024-07-01 00:00", 1440, new[] { 1.5, 2.5, 3.5 })]
    [InlineData("gas_london", "2024-07-01 00:00", 1440, new[] { 1.5, 2.5, 3.5 })]
    [InlineData("legacy-utc", "2024-07-02 00:00", 60, new[] { 1000.5, 1001.5 })]
    [InlineData("duckdb_v2", "2024-06-30 22:00", 60, new[] { 1000.5, 1001.87 })]
    [InlineData("s_date_time64", "2024-07-01 00:00", 60, new[] { 1000.0, 1001 })]
    [InlineData("s_delta_time", "2024-07-01 00:00", 60, new[] { 1000.0, 1001 })]
    [InlineData("s_half", "2024-07-01 00:00", 60, new[] { 0, 0.5, 1 })]
    [InlineData("s_pandas_rownumber", "2024-07-01 00:00", 60, new[] { 1000.0, 1001 })]
    public void The_last_series_starts_at_the_right_time_in_berlin(string name, string start, int minutes, double[] values)
    {
        var series = RegressorFiles.Read([Fixture($"parquet/{name}.parquet")], RegressorTiming.Past, Zones.CentralEurope).Regressors[^1];
        Assert.Equal((start, minutes), ($"{series.Observations[0].Start:yyyy-MM-dd HH\\:mm}", series.Observations[0].Minutes));
        Assert.Equal(values, series.Observations.Take(values.Length).Select(observation => observation.Value));
    }

    [Fact]
    public void Every_type_and_null_is_read_across_batches()
    {
        using var rows = Open(Fixture("parquet/duckdb-types.parquet"));
        Assert.Equal("time,d9,d18,d30,unsigned,single,sparse,label", string.Join(',', Cells(rows)));

        double Number(int column) => rows.TryGetStoredNumber(column, out var value) ? value : throw new InvalidDataException();
        for (var i = 0; i < 40_000; i++)
        {
            Assert.True(rows.MoveNext());
            double[] expected = [i * 0.25, i * -0.125, i % 10 * 0.5, 4e9 + (i % 10), i % 3 == 0 ? double.NaN : ((i % 7 * 100) + 57) / 100.0];
            Assert.Equal(expected, Enumerable.Range(1, 5).Select(Number));
            Assert.Equal(i % 4 == 0 ? "" : $"area {i / 10_000}", rows.Text(7).ToString());
        }

        // These two columns were passed over until now.
        Assert.Equal(("2025-02-20 15:45:00", 39_999 * 1_000_000_007.0), (rows.Text(0).ToString(), Number(6)));
        Assert.False(rows.MoveNext());
    }

    [Fact]
    public void Days_in_folder_names_and_at_zoned_midnight_give_the_same_curves()
    {
        var zoned = CurveFiles.Read([Fixture("parquet/c_day_ns_berlin.parquet")]).Market;
        AssertSame(zoned, CurveFiles.Read([Fixture("parquet/hive")]).Market);
        Assert.Equal((new DateOnly(2024, 7, 1), 72, "Europe/Berlin"), (zoned.FirstDay, zoned.Auctions.Count, zoned.Calendar.TimeZoneId));
    }

    [Theory]
    [InlineData("year=2024/month=7/day=3")]
    [InlineData("area=FR/date=2024-07-03")]
    [InlineData("day=2024-07-03 00%3A00%3A00")]
    public void Sparks_folders_are_read_without_a_word(string folders)
    {
        ParquetFiles.Curves(Folder.Combine($"{folders}/part-0.snappy.parquet"), hasDay: false);
        Folder.Write("_SUCCESS", "");

        var data = CurveFiles.Read([Folder.Path], new() { PeriodMinutes = 1440 });
        Assert.Equal((new DateOnly(2024, 7, 3), 0), (data.Market.FirstDay, data.Notices.Count));
    }

    [Fact]
    public void Folders_that_repeat_a_files_dates_add_no_column()
    {
        using var rows = Open(ParquetFiles.Curves(Folder.Combine("year=2024/month=7/day=1/area=FR/0.parquet")));
        Assert.Equal(["day", "period", "side", "price", "volume", "area"], Cells(rows));
    }

    [Fact]
    public void A_midnight_kept_as_utc_needs_its_zone()
    {
        string[] paths = [ParquetFiles.Curves(Folder.Combine("day.parquet"), day: new DateTime(2024, 6, 30, 22, 0, 0, DateTimeKind.Utc))];
        AssertRefused(() => CurveFiles.Read(paths), "ReadOptions.TimeZone");
        Assert.Equal(new DateOnly(2024, 7, 1), CurveFiles.Read(paths, new() { TimeZone = "Europe/Berlin" }).Market.FirstDay);
    }

    [Theory]
    [InlineData("org.apache.spark.sql.parquet.row.metadata", "2024-06-30T22:00:00Z")]
    [InlineData("writer", "2024-06-30 22:00:00")]
    public void Sparks_timestamps_are_instants(string key, string expected)
    {
        using var rows = Open(ParquetFiles.Int96Stamp(Folder.Combine("spark.parquet"), new() { [key] = "{}" }));
        rows.MoveNext();
        Assert.Equal([expected], Cells(rows));
    }

    [Fact]
    public void A_changed_price_in_an_imported_day_fails_its_checksum()
    {
        CurveImport.Run([Folder.Write("day.csv", Jepx(2))], Folder.Combine("store"));
        var bytes = File.ReadAllBytes(Folder.Combine("store/2024-04-01.parquet"));
        bytes[bytes.AsSpan().IndexOf(BitConverter.GetBytes(8.57))]++;
        AssertRefused(() => CurveFiles.Read([Folder.Write("changed.parquet", bytes)]), "damaged");
    }

    /// <summary>The decoders are native, so a fault in them would end the process. CURVECAST_FUZZ sets the rounds for a longer run.</summary>
    [Theory]
    [InlineData("duckdb_v2")]
    [InlineData("s_half")]
    [InlineData("gas_london")]
    [InlineData("hive/day=2024-07-01/data_0")]
    public void Changed_bytes_are_read_or_refused(string name)
    {
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("CURVECAST_FUZZ"), out var asked) ? asked : 100;
        var whole = File.ReadAllBytes(Fixture($"parquet/{name}.parquet"));
        for (var round = 0; round < rounds; round++)
        {
            var random = new Random(round);
            byte[] bytes = [.. whole];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            bytes[^random.Next(1, 700)] = (byte)random.Next(256);
            var exception = Record.Exception(() =>
            {
                using var rows = new ParquetRows(new SourceFile("file", bytes.Length, IsNamed: true, () => new MemoryStream(bytes)));
                while (rows.MoveNext())
                {
                    Cells(rows);
                }
            });
            Assert.True(exception is null or InputException, $"Round {round}: {exception}");
        }
    }

    [Fact]
    public void A_writer_that_was_abandoned_on_a_full_disk_is_collected_safely()
    {
        static void WriteTooMuch()
        {
            var output = new ParquetOutput(new MemoryStream(new byte[8]), [new ParquetSharp.Column<double>("price")]);
            output.AddGroup(group => ParquetOutput.AddColumn<double>(group, [1, 2, 3]));
        }

        // The destination's own exception comes through, and not the native library's.
        Assert.Throws<NotSupportedException>(WriteTooMuch);
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }

    private static ParquetRows Open(string path)
    {
        var rows = new ParquetRows(new SourceFile(path, new FileInfo(path).Length, IsNamed: true, () => File.OpenRead(path)));
        rows.MoveNext();
        return rows;
    }

    private static string[] Cells(Rows rows) => [.. Enumerable.Range(0, rows.Count).Select(column => rows.Text(column).ToString())];
}
