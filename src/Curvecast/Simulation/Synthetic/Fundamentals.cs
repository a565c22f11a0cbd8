using MathNet.Numerics;

namespace Curvecast.Simulation.Synthetic;

/// <summary>What drives the bids: load and renewable output in MW, fuels in EUR/MWh of heat, and carbon in EUR/t.</summary>
internal sealed class Fundamentals(NoiseSource noise)
{
    private const double Day = 24;
    private const double Latitude = 51 * Math.PI / 180;

    private readonly Func<Moment, double> _cold = noise.Persistent(4 * Day);
    private readonly Func<Moment, double> _activity = noise.Persistent(8);
    private readonly Func<Moment, double> _windSpell = noise.Persistent(1.5 * Day);
    private readonly Func<Moment, double> _cloud = noise.Persistent(Day);
    private readonly Func<Moment, double> _gas = noise.Persistent(60 * Day);
    private readonly Func<Moment, double> _coal = noise.Persistent(120 * Day);
    private readonly Func<Moment, double> _carbon = noise.Persistent(120 * Day);

    public double Load(Moment at)
    {
        var daytime = SpecialFunctions.Logistic((at.ClockHour - 6.3 - (1.7 * at.Rest)) / 0.8) * SpecialFunctions.Logistic((22 - at.ClockHour) / 1.1);
        var evening = Math.Exp(-Math.Pow((at.ClockHour - 19.3 + at.Winter) / 2, 2));
        var shape = 0.8 - (0.04 * at.Rest) + ((0.3 - (0.13 * at.Rest)) * daytime) + ((0.06 + (0.02 * at.Winter)) * evening);
        return 14_000 * shape * (1 + (0.08 * at.Winter) + ((0.025 + (0.012 * at.Winter)) * _cold(at)) + (0.008 * _activity(at)));
    }

    public double Wind(Moment at) => 16_000 * SpecialFunctions.Logistic(-1.25 + (0.45 * at.Winter) + _windSpell(at));

    public double Solar(Moment at)
    {
        var declination = -23.44 * Math.PI / 180 * at.Winter;
        var height = (Math.Sin(Latitude) * Math.Sin(declination))
            + (Math.Cos(Latitude) * Math.Cos(declination) * Math.Cos((at.SolarHour - 12) * Math.PI / 12));
        return 18_000 * Math.Pow(Math.Max(0, height), 1.2) * SpecialFunctions.Logistic(0.7 - (0.3 * at.Winter) - (0.7 * _cloud(at)));
    }

    public double Gas(Moment at) => 36 * Math.Exp((0.08 * at.Winter) + (0.2 * _gas(at)));

    public double Coal(Moment at) => 14 * Math.Exp((0.12 * _coal(at)) + (0.06 * _gas(at)));

    public double Carbon(Moment at) => 72 * Math.Exp(0.13 * _carbon(at));
}
