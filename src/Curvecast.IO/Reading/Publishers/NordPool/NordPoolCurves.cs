using Curvecast.Curves;
using Curvecast.IO.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>Nord Pool's <c>MCP_Data_Report*</c>: a column of labels and one of values for each period, cumulative and linear.</summary>
internal static class NordPoolCurves
{
    public static CurveFormat Format { get; } =
        new("Nord Pool curves", (_, header) => header.Names.SkipLast(1).Any(IsTimeLabel), Read, "mcp_data_report");

    private static bool IsTimeLabel(string label) => label.Contains("Reference time", StringComparison.OrdinalIgnoreCase);

    private static CurveTable Read(Table table, ReadOptions options)
    {
        table.UseDateOrder(DateOrder.DayFirst);
        var reports = Enumerable.Range(0, table.Header.Count - 1)
            .Where(column => IsTimeLabel(table.Header.Names[column]))
            .Select(column => new NordPoolReport(table, column))
            .ToList();
        while (table.Read())
        {
            reports.ForEach(report => report.ReadRow());
        }

        var minutes = reports.Min(report => report.Start.Minute switch { 0 => 60, 30 => 30, _ => 15 });
        var calendar = Zones.Norway;
        var curves = new CurveCollector(table, Interpolation.Linear, isCumulative: true);
        var seen = new HashSet<DateTime>();
        foreach (var report in reports)
        {
            var isRepeat = report.IsMarkedRepeat || !seen.Add(report.Start);
            if (report.HasCurves)
            {
                var period = calendar.PeriodAt(report.Start, isRepeat, minutes) ?? throw report.Error("is skipped by the clock or given twice");
                curves.MoveTo(DateOnly.FromDateTime(report.Start), period, minutes);
                report.AddTo(curves);
            }
        }

        var currency = reports[0].Currency;
        return new CurveTable(table, Format, curves.Finish()) { Calendar = calendar, PriceUnit = $"{currency}/MWh", Origin = Origin(currency) };
    }

    /// <summary>Only the British auction is in pounds. It closes at 09:50 in London. The Nordic system price has no one country.</summary>
    private static MarketOrigin Origin(string currency) => currency == "GBP"
        ? new() { Auction = "Nord Pool N2EX", Country = "GB", GateClosure = new TimeOnly(10, 50) }
        : new() { Auction = "Nord Pool", GateClosure = MarketOrigin.CoupledGateClosure };
}
