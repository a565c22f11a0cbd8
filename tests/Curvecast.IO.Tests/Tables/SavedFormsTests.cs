using System.Text.RegularExpressions;
using Curvecast.Curves;
using Curvecast.Forecasting;
using static Curvecast.IO.Tests.Files;

namespace Curvecast.IO.Tests.Tables;

/// <summary>However a table was saved, it gives what the clean file gives.</summary>
public sealed class SavedFormsTests : FileTests
{
    private const string Series = "time,load,température\n2024-03-12 23:00,1250.5,-20\n2024-03-13 00:00,2000,\n2024-03-13 01:00,1500.25,3.5\n";

    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["byte-order mark"] = text => Utf8("\uFEFF" + text),
        ["UTF-16"] = text => Encode("\uFEFF" + text.Replace(',', '\t'), "utf-16"),
        ["UTF-16 unmarked"] = text => Encode(text, "utf-16BE"),
        ["Windows-1252"] = text => Encode("Données à jour\n" + text, "windows-1252"),
        ["Windows line ends"] = text => Utf8(text.Replace("\n", "\r\n")),
        ["Mac line ends"] = text => Utf8(text.Replace('\n', '\r')),
        ["no last line end"] = text => Utf8(text.TrimEnd()),
        ["sep line"] = text => Utf8("sep=|\n" + text.Replace(',', '|')),
        ["decimal commas"] = text => Utf8(text.Replace(',', ';').Replace('.', ',')),
        ["thousands points"] = text => Utf8(Regex.Replace(text.Replace(',', ';').Replace('.', ','), @"(?<=;\d)(?=\d{3})", ".")),
        ["thousands spaces"] = text => Utf8(Regex.Replace(text.Replace(',', ';').Replace('.', ','), @"(?<=;\d)(?=\d{3})", "\u00A0")),
        ["thousands commas"] = text => Utf8(Regex.Replace(text, @"(?<=,)(\d)(\d{3}[.\d]*)", "\"$1,$2\"")),
        ["quoted decimal commas"] = text => Utf8(Regex.Replace(text, @"(\d+)\.(\d+)", "\"$1,$2\"")),
        ["all quoted"] = text => Utf8(Regex.Replace(text, "[^,\n]+", "\"$0\"")),
        ["titles"] = text => Utf8("Report; final, really\nExported,2024-07-01\n\n" + text),
        ["titles above semicolons"] = text => Utf8("Made by us, today\nFor you, too\n" + text.Replace(',', ';').Replace('.', ',')),
        ["blank rows and comments"] = text => Utf8(text.Replace("\n", "\n\n,,\n") + "# end\n"),
        ["capitals and spaces"] = text => Utf8(text.ToUpperInvariant().Replace(",", " , ")),
        ["trailing separators"] = text => Utf8(text.Replace("\n", ",\n")),
        ["header twice"] = text => Utf8(text + "\uFEFF" + text.Split('\n')[0] + "\n"),
        ["rows reversed"] = text => Utf8(string.Concat(text.Split('\n')[..1].Concat(Enumerable.Reverse(text.Split('\n')[1..^1])).Select(line => line + "\n"))),
        ["columns reversed"] = text => Utf8(string.Join('\n', text.Split('\n').Select(line => string.Join(',', Enumerable.Reverse(line.Split(',')))))),
        ["day first"] = text => Dates(text, "$3/$2/$1"),
        ["month first"] = text => Dates(text, "$2/$3/$1"),
        ["dotted dates"] = text => Dates(text, "$3.$2.$1"),
        ["compact dates"] = text => Dates(text, "$1$2$3"),
        ["month names"] = text => Dates(text, "$3-Mar-$1"),
        ["American month names"] = text => Dates(text.Replace(',', ';'), "March $3, $1"),
        ["buy and sell"] = text => Utf8(text.Replace("supply", "Sell").Replace("demand", "buy")),
        ["bid and ask"] = text => Utf8(text.Replace("supply", "ask").Replace("demand", "Bid")),
        ["purchase and sale"] = text => Utf8(text.Replace("supply", "Sale").Replace("demand", "Purchase")),
        ["true minus"] = text => Utf8(text.Replace(",-", ",\u2212")),
        ["gzip"] = text => Gzip(Utf8(text)),
        ["workbook"] = text => Workbook("Title\n\n" + text),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Tidy_curves_keep_their_bids(string form)
    {
        var market = CurveFiles.Read([Folder.Write("saved", Forms[form](Tidy(("2024-03-12", 24), ("2024-03-13", 24))))]).Market;

        var demand = BidCurve.FromBids(Side.Demand, [3000], [1500.25]);
        var auctions = Enumerable.Range(0, 48).Select(hour =>
            new Auction(new DateOnly(2024, 3, 12 + (hour / 24)), 1 + (hour % 24), 60, BidCurve.FromBids(Side.Supply, [-20, (hour % 24) + 1.5], [1250.5, 2000]), demand));
        AssertSame(new Market(auctions), market);
    }

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Regressors_keep_their_values(string form)
    {
        var series = RegressorFiles.Read([Folder.Write("saved", Forms[form](Series))], RegressorTiming.Ahead, MarketCalendar.Utc).Regressors
            .ToDictionary(regressor => regressor.Name, regressor => regressor.Observations, StringComparer.OrdinalIgnoreCase);

        var midnight = new DateTime(2024, 3, 13);
        Assert.Equal([new(midnight.AddHours(-1), 60, 1250.5), new(midnight, 60, 2000), new(midnight.AddHours(1), 60, 1500.25)], series["load"]);
        Assert.Equal([(midnight.AddHours(-1), -20.0), (midnight.AddHours(1), 3.5)], series["température"].Select(observation => (observation.Start, observation.Value)));
    }

    private static byte[] Dates(string text, string spelling) => Utf8(Regex.Replace(text, @"(\d{4})-(\d\d)-(\d\d)", spelling));
}
