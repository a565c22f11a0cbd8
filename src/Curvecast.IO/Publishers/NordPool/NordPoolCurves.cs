using Curvecast.Curves;
using Curvecast.IO.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>Nord Pool's <c>MCP_Data_Report*</c>: a column of labels and one of values for each period, cumulative and linear.</summary>
internal static class NordPoolCurves
{
    public static CurveFormat Format { get; } = new("Nord Pool curves", (_, header) => header.Names.SkipLast(1).Any(IsTimeLabel), Read, "mcp_data_report");

    private static bool IsTimeLabel(string label) => label.Contains("Reference time", StringComparison.OrdinalIgnoreCase);

    private static CurveTable Read(Table table, ReadOptions options)
    {
        table.UseDateOrder(DateOrder.DayFirst);
        var reports = Enumerable.Range(0, table.Header.Count - 1)
            .Where(column => IsTimeLabel(table.Header.Names[column]))
            .Select(column => new Report(table, column, table.Stamp(column + 1).Clock))
            .ToList();
        while (table.Read())
        {
            reports.ForEach(report => report.ReadRow());
        }

        var minutes = reports.Exists(report => report.Start.Minute % 30 != 0) ? 15 : reports.Exists(report => report.Start.Minute != 0) ? 30 : 60;
        var curves = new CurveCollector(table, Interpolation.Linear, isCumulative: true);
        var (seen, calendar) = (new HashSet<DateTime>(), Zones.Norway);
        foreach (var report in reports)
        {
            var period = calendar.PeriodAt(report.Start, isRepeat: !seen.Add(report.Start), minutes);
            if (report.HasCurves)
            {
                curves.MoveTo(DateOnly.FromDateTime(report.Start), period ?? throw report.Error("is skipped by the clock or given twice"), minutes);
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

    /// <summary>One period's pair of columns.</summary>
    private sealed class Report(Table table, int labels, DateTime start)
    {
        private static readonly string[] ExtraLabels = ["accepted blocks buy", "accepted blocks sell", "net flows"];

        private readonly double[] _extras = [double.NaN, double.NaN, double.NaN];
        private readonly List<double> _buy = [];
        private readonly List<double> _sell = [];
        private List<double>? _curve;

        public DateTime Start => start;

        public string Currency { get; private set; } = "EUR";

        public bool HasCurves => _buy.Count + _sell.Count > 0;

        public void ReadRow()
        {
            var label = table.Span(labels);
            if (label.EndsWith(" curve", StringComparison.OrdinalIgnoreCase))
            {
                _curve = label.StartsWith("buy", StringComparison.OrdinalIgnoreCase) ? _buy : _sell;
            }
            else if (_curve is not null)
            {
                ReadPoint(_curve, label);
            }
            else if (label.Contains("currency", StringComparison.OrdinalIgnoreCase))
            {
                Currency = Table.Excerpt(table.Span(labels + 1));
            }
            else if (Array.FindIndex(ExtraLabels, extra => table.Span(labels).Contains(extra, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index)
            {
                _extras[index] = table.NumberOrMissing(labels + 1);
            }
        }

        /// <summary>Accepted blocks and flows take any price, so they shift the whole curve.</summary>
        public void AddTo(CurveCollector curves)
        {
            if (Array.FindIndex(_extras, double.IsNaN) is >= 0 and var missing)
            {
                throw Error($"has no volume for {ExtraLabels[missing]}, without which its curves miss the price");
            }

            if (_buy.Count == 0 || _sell.Count == 0 || _buy.Count % 2 + _sell.Count % 2 > 0 || (table.IsText && _sell[^2] < _buy[^2]))
            {
                throw Error("has a curve that stops short");
            }

            var (blocksBuy, blocksSell, flow) = (_extras[0], _extras[1], _extras[2]);
            foreach (var (side, values, shift) in new[] { (Side.Demand, _buy, blocksBuy + Math.Max(0, -flow)), (Side.Supply, _sell, blocksSell + Math.Max(0, flow)) })
            {
                for (var i = 0; i < values.Count; i += 2)
                {
                    curves.Add(side, values[i], Megawatts.Round(values[i + 1] + shift));
                }
            }
        }

        public InputException Error(string fault) =>
            new(FormattableString.Invariant($"{table.Name}, column {labels + 1}: {start:yyyy-MM-dd HH:mm} {fault}. Download the report again."));

        /// <summary>Prices and volumes take turns. Labels can be blank, so they only serve as a check.</summary>
        private void ReadPoint(List<double> curve, ReadOnlySpan<char> label)
        {
            if (label.IsEmpty && table.Span(labels + 1).IsEmpty)
            {
                return;
            }

            if (label.StartsWith(curve.Count % 2 == 0 ? "volume" : "price", StringComparison.OrdinalIgnoreCase))
            {
                throw table.Error(labels, "is out of turn: prices and volumes must alternate. Download the report again.");
            }

            curve.Add(table.Number(labels + 1));
        }
    }
}
