namespace Curvecast.Simulation.Synthetic;

/// <summary>A volume in MW that is bid in pieces between two prices, or whole at one.</summary>
internal readonly record struct Tranche(double Volume, double Lowest, double Highest, bool IsRenewable = false);

/// <summary>Who offers and bids how much, at what price.</summary>
internal sealed class MeritOrder(Fundamentals fundamentals, NoiseSource noise)
{
    private readonly Func<Moment, double> _lignite = noise.Availability(units: 5);
    private readonly Func<Moment, double> _coal = noise.Availability(units: 5);
    private readonly Func<Moment, double> _gas = noise.Availability(units: 9);
    private readonly Func<Moment, double> _mustRun = noise.Persistent(72);
    private readonly Func<Moment, double> _reservoirs = noise.Persistent(500);
    private readonly Func<Moment, double> _markup = noise.Persistent(30);
    private readonly Func<Moment, double> _exports = noise.Persistent(18);
    private readonly Func<Moment, double> _storage = noise.Persistent(48);

    public Tranche[] Offers(Moment at)
    {
        var (wind, solar, gas) = (fundamentals.Wind(at), fundamentals.Solar(at), fundamentals.Gas(at));
        var (carbon, markup) = (fundamentals.Carbon(at), Math.Exp(0.035 * _markup(at)));
        var outOfMaintenance = 0.95 + (0.05 * at.Winter);

        // Fuel and carbon per MWh of heat, over the fleet's best and worst efficiency.
        Tranche Thermal(double capacity, double fuel, double emissions, double best, double worst) =>
            new(capacity * outOfMaintenance, markup * (fuel + (emissions * carbon)) / best, markup * (fuel + (emissions * carbon)) / worst);

        return
        [
            // Heat-led plants, run-of-river and rooftop solar take any price.
            new(4_300 + (450 * at.Winter) + (170 * _mustRun(at)) + (0.25 * solar), PriceGrid.Floor, PriceGrid.Floor),

            // Subsidised output stays on until the price eats the subsidy.
            new(0.45 * (wind + solar), -90, -5, IsRenewable: true),
            new((0.55 * wind) + (0.3 * solar), -12, 8, IsRenewable: true),

            // Plants that would rather run at a loss than stop and restart.
            new(1_300, -5, 75),
            Thermal(2_000 * _lignite(at), 3, 0.38, 0.47, 0.33),
            Thermal(2_000 * _coal(at), fundamentals.Coal(at), 0.34, 0.49, 0.34),
            Thermal(3_600 * _gas(at), gas, 0.2, 0.62, 0.41),
            Thermal(1_400, gas, 0.2, 0.42, 0.24),
            new(1_300 * Math.Exp(0.15 * _reservoirs(at)), 40, 190),
            new(800, 180, 600),
            new(1_500, 400, PriceGrid.Cap),
        ];
    }

    public Tranche[] Bids(Moment at)
    {
        var load = fundamentals.Load(at);
        var abroad = 2.4 * fundamentals.Gas(at) * (0.55 + (load / 32_000));
        return
        [
            new((0.9 * load) + (220 * _exports(at)), PriceGrid.Cap, PriceGrid.Cap),

            // Industry that sheds load, buyers abroad, storage, and heaters that run when paid to.
            new(0.1 * load, 130, 900),
            new(2_200 * Math.Exp(0.1 * _exports(at)), 0.2 * abroad, 1.7 * abroad),
            new(1_300 * Math.Exp(0.12 * _storage(at)), -15, 70),
            new(1_700, -120, 0),
            new(900, PriceGrid.Floor, -60),
        ];
    }
}
