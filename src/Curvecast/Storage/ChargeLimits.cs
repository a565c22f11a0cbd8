namespace Curvecast.Storage;

/// <summary>
/// What a day's charge may do, in MWh. A <em>path</em> is the charge before each period and after the last.
/// It counts from the start charge, so that a vast reservoir costs no precision.
/// </summary>
/// <param name="Periods">The day's real periods.</param>
/// <param name="Rise">The most that one period adds.</param>
/// <param name="Fall">The most that one period takes.</param>
/// <param name="Lowest">Empty, or the lowest that the day can reach.</param>
/// <param name="Highest">Full, or the highest that the day can reach.</param>
/// <param name="End">Where every path ends.</param>
internal readonly record struct ChargeLimits(
    int Periods, double Rise, double Fall, double Lowest, double Highest, double End)
{
    /// <summary>Charges that are closer than this differ by rounding alone.</summary>
    public double Tolerance => 1e-11 * Fall;

    /// <exception cref="InputException">The power cannot reach the end charge within the day.</exception>
    public static ChargeLimits Of(StorageSettings store, DateOnly day, int periods, double periodHours)
    {
        var rise = Math.Min(store.Power * periodHours * store.Efficiency, store.Energy);
        var fall = Math.Min(store.Power * periodHours, store.Energy);
        var lowest = -Math.Min(store.StartCharge, periods * fall);
        var highest = Math.Min(store.Energy - store.StartCharge, periods * rise);
        var wanted = store.ChargeAtEnd - store.StartCharge;
        var end = Math.Clamp(wanted, lowest, highest);
        if (Math.Abs(end - wanted) > 1e-9 * fall)
        {
            var (start, hours) = (store.StartCharge, periods * periodHours);
            throw new InputException(
                FormattableString.Invariant($"StorageSettings.EndCharge {store.ChargeAtEnd} is out of reach: ")
                + FormattableString.Invariant($"in the {hours:0.##} hours of {day:O}, {store.Power} MW can take ")
                + FormattableString.Invariant($"the charge from {start} to {start + end:0.######} MWh at most. ")
                + "Bring it nearer to StorageSettings.StartCharge, or raise StorageSettings.Power.");
        }

        return new ChargeLimits(periods, rise, fall, lowest, highest, end);
    }

    /// <summary>The path that goes to the end charge at full power, and then rests.</summary>
    public double[] DirectPath()
    {
        var path = new double[Periods + 1];
        for (var period = 1; period < Periods; period++)
        {
            path[period] = Math.Clamp(End, -period * Fall, period * Rise);
        }

        path[Periods] = End;
        return path;
    }
}
