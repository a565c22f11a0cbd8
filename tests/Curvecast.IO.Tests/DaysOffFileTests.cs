namespace Curvecast.IO.Tests;

public sealed class DaysOffFileTests : FileTests
{
    [Theory]
    [InlineData("2024-12-24\n2024-12-23\n2024-12-27\n2024-12-24")]
    [InlineData("# plant closed from 2024-12-23\n2024-12-23\n\n2024-12-24\n# 2024-12-25\n2024-12-27\n")]
    [InlineData("name;Datum\r\nBrücke;23.12.2024\r\nHeiligabend;24.12.2024\r\nBrücke;27.12.2024\r\n")]
    [InlineData("2024-12-23\n2024-12-24,Christmas Eve\n2024-12-27\n")]
    [InlineData("from,to\n2024-12-23,2024-12-24\n2024-12-27,\n")]
    [InlineData("date,holiday\n2024-12-22,0\n2024-12-23,1\n2024-12-24,1\n2024-12-26,0\n2024-12-27,1\n")]
    public void Lists_ranges_and_flags_give_the_same_days(string text) =>
        Assert.Equal([new(2024, 12, 23), new(2024, 12, 24), new(2024, 12, 27)], DaysOffFile.Read(Folder.Write("off.csv", text)));

    [Theory]
    [InlineData("2024-12-23\n2024-12-32\n", "line 2")]
    [InlineData("2024-13-23\n2024-12-24\n", "2024-13-23")]
    [InlineData("2024-12-23,2024-12-27\n", "several dates")]
    [InlineData("2024-12-20\n2024-12-23 - 2024-12-27\n", "several dates")]
    [InlineData("from,to\n2024-12-23,2023-12-27\n", "not a range")]
    [InlineData("date\n", "no day off")]
    public void What_is_not_understood_is_an_error(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => DaysOffFile.Read(Folder.Write("off.csv", text))).Message);

    [Fact]
    public void A_calendar_of_all_days_is_refused()
    {
        var rows = Enumerable.Range(0, 100).Select(offset => $"{new DateOnly(2024, 1, 1).AddDays(offset):O},{offset % 7}\n");
        var path = Folder.Write("calendar.csv", "date,kind\n" + string.Concat(rows));

        Assert.Contains("working days too", Assert.Throws<InputException>(() => DaysOffFile.Read(path)).Message);
    }
}
