using System.Globalization;
using Curvecast.IO.Tables;
using static Curvecast.IO.Tests.Files;

namespace Curvecast.IO.Tests.Tables;

public sealed class TableTests : FileTests
{
    [Theory]
    [InlineData("x,y\n1.500,a\n", 1.5)]
    [InlineData("x;y\n1.500;a\n2,5;b\n", 1500)]
    [InlineData("x;y\n1.500;a\n2.5;b\n", 1.5)]
    [InlineData("x;y\n1,500;0,25\n", 1.5)]
    [InlineData("x;y\n1.500;v 1\n1.000.000;1.2\n", 1500)]
    [InlineData("x;y\n0.500;a\n", 0.5)]
    [InlineData("x;y\n1'234.5;a\n", 1234.5)]
    [InlineData("x;y\n(2,5e3);a\n", -2500)]
    [InlineData("x,y\n1,a;b\n2,c;d\n3,e;f\n", 1)]
    public void Numbers_are_read_by_what_the_file_shows(string text, double first) => Assert.Equal(first, Column(text, table => table.Number(0))[0]);

    [Theory]
    [InlineData("x;y\n1.500;a\n", "line 2", "ReadOptions.DecimalMark")]
    [InlineData("x,y\n\"1,500\",a\n", "line 2", "ReadOptions.DecimalMark")]
    [InlineData("x;y\n1.5;a\n2,5;b\n", "line 3", "decimal comma")]
    [InlineData("x,y\n1,5,a\n", "line 2", "3 cells")]
    [InlineData("x,y\n12.34.5,a\n", "'12.34.5'", "column 'x'")]
    [InlineData("x,y\n1e999,a\n", "line 2", "not a finite number")]
    [InlineData("x,y\n1,5\" disk\n2,b\n3,7\" disk\n", "line 2", "quote")]
    [InlineData("x,y\n1,a\n2", "line 3", "cut short")]
    public void Doubtful_cells_are_refused(string text, string place, string cause) => AssertRefused(() => Column(text, table => table.Number(0)), place, cause);

    [Fact]
    public void Flags_settle_what_is_ambiguous()
    {
        Assert.Equal([1500], Column("x;y\n1.500;a\n", table => table.Number(0), new() { DecimalMark = DecimalMark.Comma }));
        AssertRefused(() => Column("x,y\n03/04/2024,a\n", table => table.Day(0)), "'03/04/2024'", "ReadOptions.DateOrder");
        Assert.Equal([new DateOnly(2024, 3, 4)], Column("x,y\n03/04/2024,a\n", table => table.Day(0), new() { DateOrder = DateOrder.MonthFirst }));
        AssertRefused(() => Column("x,y\n13/04/2024,a\n04/14/2024,a\n", table => table.Day(0)), "line 3", "day first");
        Assert.Equal(["Łódź"], TableFile.Read(Folder.Write("t", Encode("x,y\nŁódź,1\n", "windows-1250")), new() { Encoding = "windows-1250" }, _ => true, "x", table => Rows(table, row => row.Text(0))));
    }

    [Theory]
    [InlineData("2024-07-01T13:15:00+02:00", "2024-07-01 13:15", 120)]
    [InlineData("2024-07-01 13:15:00.000Z", "2024-07-01 13:15", 0)]
    [InlineData("2024-07-01T13:15-0500", "2024-07-01 13:15", -300)]
    [InlineData("Jul 1, 2024 12:15 AM", "2024-07-01 00:15", null)]
    [InlineData("Monday, 1 July 2024 1 pm", "2024-07-01 13:00", null)]
    [InlineData("01.07.24 13:00 - 01.07.24 14:00", "2024-07-01 13:00", null)]
    [InlineData("27/10/2024 02:00 (CEST) - 27/10/2024 02:00 (CET)", "2024-10-27 02:00", 120)]
    [InlineData("2024年7月1日", "2024-07-01 00:00", null)]
    [InlineData("1. März 2024", "2024-03-01 00:00", null)]
    [InlineData("45474.5", "2024-07-01 12:00", null)]
    [InlineData("1719835200", "2024-07-01 12:00", 0)]
    public void Stamps_are_read_in_the_usual_spellings(string text, string clock, int? offset)
    {
        var stamp = Column($"x;y\n{text};a\n", table => table.Stamp(0))[0];
        Assert.Equal((DateTime.Parse(clock, CultureInfo.InvariantCulture), (double?)offset), (stamp.Clock, stamp.Offset?.TotalMinutes));
    }

    [Fact]
    public void Numbers_equal_the_runtimes_to_the_last_bit()
    {
        var random = new Random(1);
        for (var i = 0; i < 20_000; i++)
        {
            var digits = random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(60);
            var text = (digits / (decimal)Math.Pow(10, random.Next(15))).ToString(CultureInfo.InvariantCulture);
            Assert.True(NumberText.TryParse(text, DecimalMark.Point, out var value));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        }
    }

    [Fact]
    public void A_table_of_100_001_columns_is_read()
    {
        var text = $"x;{string.Join(';', Enumerable.Range(1, 100_000).Select(i => $"b{i}"))}\n;{string.Join(';', Enumerable.Range(1, 100_000).Select(i => $"{i},5"))}\n";
        Assert.Equal([(double.NaN, 100_000.5)], Column(text, table => (table.NumberOrMissing(0), table.Number(100_000))));
    }

    [Fact]
    public void Lines_and_headers_beyond_the_limits_are_refused()
    {
        AssertRefused(() => Column("x,y\n1," + new string('9', 40_000_000), table => 0), "line 2", "limit");
        AssertRefused(() => Column("x" + new string(',', Limits.Columns), table => 0), "columns", "limit");
    }

    [Fact]
    public void Written_text_stays_text_and_numbers_are_invariant()
    {
        using var output = new StringWriter(new CultureInfo("de-DE"));
        new CsvWriter(output).Text("=1+1").Text("-1.5").Text("a \"b\", c").Number(-0.0).Number(1234.5678, 2).Number(double.NaN).Day(new DateOnly(2024, 7, 1)).EndRow();
        Assert.Equal("'=1+1,-1.5,\"a \"\"b\"\", c\",0,1234.57,,2024-07-01\n", output.ToString());
    }

    private static List<T> Rows<T>(Table table, Func<Table, T> cell)
    {
        var cells = new List<T>();
        while (table.Read())
        {
            cells.Add(cell(table));
        }

        return cells;
    }

    private List<T> Column<T>(string text, Func<Table, T> cell, ReadOptions options = null) =>
        TableFile.Read(Folder.Write("table.csv", text), options ?? new(), header => header.Has("x"), "x", table => Rows(table, cell));
}
