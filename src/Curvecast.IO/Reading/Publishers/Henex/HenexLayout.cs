using Curvecast.Curves;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Publishers;

/// <summary>The columns that HEnEx's curve and result workbooks share. Their clock is Central European, not Greek.</summary>
internal sealed class HenexLayout(Table table)
{
    public const string PriceUnit = "EUR/MWh";

    private readonly int _target = table.Header.Find("target");
    private readonly int _day = table.Column("dday");
    private readonly int _start = table.Column("deliverymtu");
    private readonly int _position = table.Column("sort");
    private readonly int _duration = table.Header.Find("deliveryduration");
    private readonly HashSet<(DateOnly, int, int)> _checked = [];
    private bool _hasOtherAuctions;

    /// <summary>What to say of the rows that <see cref="NextDayAheadRow"/> passed over.</summary>
    public string? Note => _hasOtherAuctions ? "rows of other auctions than the day-ahead one (DAM) are left out." : null;

    public static bool Fits(Header header) => header.Has("dday") && header.Has("deliverymtu") && header.Has("sort");

    public bool NextDayAheadRow()
    {
        while (table.Read())
        {
            if (_target < 0 || table.Span(_target).Equals("DAM", StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }

            // The intraday auctions are IDA1 to IDA3, and were LIDA and CRIDA.
            if (!table.Span(_target).Contains("IDA", StringComparison.OrdinalIgnoreCase))
            {
                throw table.Error(_target, "is neither DAM nor an intraday auction. Download the file again.");
            }

            _hasOtherAuctions = true;
        }

        return false;
    }

    /// <summary>The current row's period. Hours and quarter hours are each counted from 1.</summary>
    public (DateOnly Day, int Period, int Minutes) Period()
    {
        var day = table.Day(_day);
        var minutes = _duration < 0 ? 60 : table.Integer(_duration, 15, 60);
        if (60 % minutes != 0)
        {
            throw table.Error(_duration, "must be 15, 30 or 60 minutes.");
        }

        var period = table.Integer(_position, 1, 25 * 60 / minutes);
        if (_checked.Add((day, period, minutes)))
        {
            CheckStart(day, period, minutes);
        }

        return (day, period, minutes);
    }

    /// <summary>Days with a clock change are not checked, as their stamps are ambiguous.</summary>
    private void CheckStart(DateOnly day, int period, int minutes)
    {
        var calendar = Zones.CentralEurope;
        var isOrdinaryDay = calendar.PeriodCount(day, 1) == MarketCalendar.MinutesPerDay;
        if (isOrdinaryDay && table.Stamp(_start).Clock != calendar.PeriodStart(day, period, minutes).DateTime)
        {
            throw table.Error(_start, $"is not the start of period {period} of {day:O}, as DDAY and SORT have it. Download the file again.");
        }
    }
}
