namespace Curvecast.Storage;

/// <summary>A period's price, counted from 0, if the store sells so many MW. A purchase is negative.</summary>
internal delegate double PriceAt(int period, double megawatts);

/// <summary>Plans and values one store's volumes on one day. Profits are in the price's unit times MWh.</summary>
internal sealed class Trader
{
    // Of the day's largest price. It settles ties for resting, and then for trading early.
    private const double Reluctance = 1e-8;

    // Of the largest volume. Anything nearer to rest or to full power is that.
    private const double Dust = 1e-8;

    private readonly StorageSettings _store;
    private readonly double _hours;
    private readonly ChargeLimits _limits;
    private PriceTakerPlanner? _priceTaker;

    public Trader(StorageSettings store, DateOnly day, int periods, int periodMinutes)
    {
        _store = store;
        _hours = periodMinutes / 60.0;
        _limits = ChargeLimits.Of(store, day, periods, _hours);
    }

    /// <summary>The best volumes if the prices are given.</summary>
    public double[] AsPriceTaker(double[] prices)
    {
        var reluctance = Reluctances(prices);
        double[] costs = [.. prices.Select((price, period) => (price / _store.Efficiency) + reluctance[period])];
        double[] gains = [.. prices.Select((price, period) => price - _store.CycleCost - reluctance[period])];
        _priceTaker ??= new PriceTakerPlanner(_limits);
        return Volumes(_priceTaker.Plan(costs, gains));
    }

    /// <summary>The best volumes if they move the prices. They earn no less than any of the rivals.</summary>
    public double[] WithImpact(PriceAt price, int refinements, params IEnumerable<double[]> rivals)
    {
        var reluctance = Reluctances([.. Enumerable.Range(0, _limits.Periods).Select(period => price(period, 0))]);
        var planner = new ImpactPlanner(_limits, (period, move) =>
        {
            var megawatts = Megawatts(move);
            return Earnings(megawatts, price(period, megawatts)) - (reluctance[period] * Math.Abs(move));
        });
        return rivals.Append(Volumes(planner.Plan(refinements))).MaxBy(volumes => Profit(volumes, price))!;
    }

    public double Profit(double[] volumes, PriceAt price)
    {
        var profit = 0.0;
        for (var period = 0; period < volumes.Length; period++)
        {
            profit += volumes[period] == 0 ? 0 : Earnings(volumes[period], price(period, volumes[period]));
        }

        return profit;
    }

    /// <summary>The charge at each period's end.</summary>
    public double[] Charges(double[] volumes)
    {
        var charges = new double[volumes.Length];
        var charge = _store.StartCharge;
        for (var period = 0; period < volumes.Length; period++)
        {
            charge -= volumes[period] * _hours * (volumes[period] < 0 ? _store.Efficiency : 1);
            charge = Snapped(charge, 10 * Dust * _limits.Fall, 0, _store.Energy, _store.ChargeAtEnd);
            charges[period] = charge;
        }

        return charges;
    }

    private static double Snapped(double value, double within, params ReadOnlySpan<double> marks)
    {
        foreach (var mark in marks)
        {
            if (Math.Abs(value - mark) <= within)
            {
                return mark;
            }
        }

        return value;
    }

    private static double[] Reluctances(double[] prices)
    {
        var least = Reluctance * Math.Max(prices.Max(Math.Abs), 1);
        return [.. prices.Select((_, period) => least * (1 + ((double)period / prices.Length)))];
    }

    private double Earnings(double megawatts, double price) =>
        megawatts * _hours * (megawatts > 0 ? price - _store.CycleCost : price);

    private double Megawatts(double move) => -move / (move > 0 ? _hours * _store.Efficiency : _hours);

    private double[] Volumes(double[] path)
    {
        var dust = Dust * _limits.Fall / _hours;
        var exact = path.Zip(path.Skip(1), (before, after) => Megawatts(after - before));
        return [.. exact.Select(megawatts => Snapped(megawatts, dust, 0, _store.Power, -_store.Power))];
    }
}
