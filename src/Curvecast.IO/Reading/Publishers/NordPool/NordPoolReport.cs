using Curvecast.Curves;
using Curvecast.IO.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>One period's pair of columns in Nord Pool's workbook: labels, and their values to the right.</summary>
internal sealed class NordPoolReport
{
    private const string BlocksBuy = "accepted blocks buy";
    private const string BlocksSell = "accepted blocks sell";
    private const string NetFlows = "net flows";

    private static readonly string[] TotalLabels = [BlocksBuy, BlocksSell, NetFlows];

    private readonly Table _table;
    private readonly int _labels;
    private readonly int _values;
    private readonly Dictionary<string, double> _totals = [];

    // Prices and volumes by turns.
    private readonly List<double> _buy = [];
    private readonly List<double> _sell = [];
    private List<double>? _curve;

    /// <summary>Starts at the row of reference times.</summary>
    public NordPoolReport(Table table, int labelColumn)
    {
        _table = table;
        _labels = labelColumn;
        _values = labelColumn + 1;
        var stamp = table.Span(_values);
        IsMarkedRepeat = stamp.EndsWith('+');
        Start = IsMarkedRepeat && StampText.TryParse(stamp[..^1].TrimEnd(), DateOrder.DayFirst, out var marked)
            ? marked.Clock
            : table.Stamp(_values).Clock;
    }

    public DateTime Start { get; }

    /// <summary>Some reports put a plus after the hour that the clock repeats.</summary>
    public bool IsMarkedRepeat { get; }

    public string Currency { get; private set; } = "EUR";

    public bool HasCurves => _buy.Count + _sell.Count > 0;

    public void ReadRow()
    {
        var label = _table.Span(_labels);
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
            Currency = Table.Excerpt(_table.Span(_values));
        }
        else if (Array.Find(TotalLabels, total => _table.Span(_labels).Contains(total, StringComparison.OrdinalIgnoreCase)) is { } total)
        {
            _totals[total] = _table.NumberOrMissing(_values);
        }
    }

    /// <summary>Accepted blocks and flows take any price, so they shift the whole curve.</summary>
    public void AddTo(CurveCollector curves)
    {
        var moreDemand = Total(BlocksBuy) + Math.Max(0, -Total(NetFlows));
        var moreSupply = Total(BlocksSell) + Math.Max(0, Total(NetFlows));
        var arePairsWhole = _buy.Count > 0 && _sell.Count > 0 && _buy.Count % 2 == 0 && _sell.Count % 2 == 0;

        // Text shows no cut by itself, but both curves must reach the same highest price.
        if (!arePairsWhole || (_table.IsText && _sell[^2] < _buy[^2]))
        {
            throw Error("has a curve that stops short");
        }

        AddCurve(curves, Side.Demand, _buy, moreDemand);
        AddCurve(curves, Side.Supply, _sell, moreSupply);
    }

    public InputException Error(string fault) =>
        new(FormattableString.Invariant($"{_table.Name}, column {_labels + 1}: {Start:yyyy-MM-dd HH:mm} {fault}. Download the report again."));

    private static void AddCurve(CurveCollector curves, Side side, List<double> points, double shift)
    {
        for (var i = 0; i < points.Count; i += 2)
        {
            curves.Add(side, points[i], Megawatts.Round(points[i + 1] + shift));
        }
    }

    private double Total(string label) => _totals.TryGetValue(label, out var volume) && !double.IsNaN(volume)
        ? volume
        : throw Error($"has no volume for {label}, without which its curves miss the price");

    /// <summary>Labels can be blank, so they only serve as a check.</summary>
    private void ReadPoint(List<double> curve, ReadOnlySpan<char> label)
    {
        if (label.IsEmpty && _table.Span(_values).IsEmpty)
        {
            return;
        }

        var wrongLabel = curve.Count % 2 == 0 ? "volume" : "price";
        if (label.StartsWith(wrongLabel, StringComparison.OrdinalIgnoreCase))
        {
            throw _table.Error(_labels, "is out of turn: prices and volumes must alternate. Download the report again.");
        }

        curve.Add(_table.Number(_values));
    }
}
