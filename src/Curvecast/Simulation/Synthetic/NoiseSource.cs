using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Curvecast.Simulation.Synthetic;

/// <summary>Hands out independent random paths. Each has its own generator, so a longer run only adds to its end.</summary>
internal sealed class NoiseSource(int seed, int hours)
{
    private readonly Xoshiro256StarStar _seeds = new(seed, threadSafe: false);

    /// <summary>A standard normal path that forgets half of its value in the given time.</summary>
    public Func<Moment, double> Persistent(double halfLifeHours)
    {
        var random = NextGenerator();
        var kept = Math.Pow(0.5, 1 / halfLifeHours);
        var path = new double[hours + 1];
        path[0] = Normal.Sample(random, 0, 1);
        for (var hour = 1; hour < path.Length; hour++)
        {
            path[hour] = (kept * path[hour - 1]) + Normal.Sample(random, 0, Math.Sqrt(1 - (kept * kept)));
        }

        return moment => double.Lerp(path[(int)moment.Elapsed], path[(int)moment.Elapsed + 1], moment.Elapsed % 1);
    }

    /// <summary>The share of a fleet's units in service. Each fails about five times a year and takes about a week to mend.</summary>
    public Func<Moment, double> Availability(int units)
    {
        const double FailuresPerHour = 1.0 / (24 * 70), RepairsPerHour = 1.0 / (24 * 7);
        var random = NextGenerator();
        var path = new double[hours];
        var running = units;
        for (var hour = 0; hour < path.Length; hour++)
        {
            var draw = random.NextDouble();
            if (draw < running * FailuresPerHour)
            {
                running--;
            }
            else if (1 - draw < (units - running) * RepairsPerHour)
            {
                running++;
            }

            path[hour] = (double)running / units;
        }

        return moment => path[(int)moment.Elapsed];
    }

    private Xoshiro256StarStar NextGenerator() => new(_seeds.Next(), threadSafe: false);
}
