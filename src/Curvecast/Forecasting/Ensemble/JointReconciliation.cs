using Curvecast.Curves;
using Curvecast.Reconciliation.Algebra;

namespace Curvecast.Forecasting;

/// <summary>
/// Makes the forecasts of supply, demand and excess supply agree. Given each class's shape, supply less demand at any
/// price is linear in the classes' levels, so this is one generalised least squares projection.
/// </summary>
internal static class JointReconciliation
{
    // The shapes are themselves forecasts, so excess supply need not be met at every single price.
    private const double ShapeVariance = 0.02;

    /// <summary>Takes both sides' levels, the balance if there is one, and the excess supplies. Returns each side's levels, which never fall, and the balance.</summary>
    public static (double[][] Levels, double? Balance) Reconcile(
        ClassPair classes, IReadOnlyList<CurveShape> shapes, double[] excessPrices, double[] forecasts, ReadOnlyMemory<double>[] residuals)
    {
        var firstExcess = forecasts.Length - excessPrices.Length;
        int? balance = firstExcess > classes.Count ? classes.Count : null;

        // Two forecasts of one quantity have nearly the same errors. Fitting that correlation would set one against
        // the other on the strength of noise; leaving it out averages them.
        var weights = Products.Gram(residuals);
        for (var excess = firstExcess; excess < forecasts.Length; excess++)
        {
            weights[excess, excess] *= 1 + ShapeVariance;
            for (var level = 0; level < firstExcess; level++)
            {
                weights[level, excess] = weights[excess, level] = 0;
            }
        }

        double[] reconciled = [.. forecasts];
        if (excessPrices.Length > 0)
        {
            new ConstraintProjection([.. excessPrices.Select((price, index) => Identity(classes, shapes, price, firstExcess + index, balance))], weights).Apply(reconciled);
        }

        var levels = Array.ConvertAll(ClassPair.Sides, side => Monotone(reconciled[classes.Range(side)]));
        return (levels, balance is { } column ? reconciled[column] : null);
    }

    /// <summary>Supply plus the balance, less demand and excess supply is zero.</summary>
    private static Constraint Identity(ClassPair classes, IReadOnlyList<CurveShape> shapes, double price, int excess, int? balance)
    {
        List<(int Column, double Coefficient)> terms = [(excess, -1)];
        foreach (var side in ClassPair.Sides)
        {
            var (index, share) = shapes[(int)side].Locate(price);
            terms.Add((classes.Start(side) + index, side.Direction() * share));
            if (index > 0)
            {
                terms.Add((classes.Start(side) + index - 1, side.Direction() * (1 - share)));
            }
        }

        if (balance is { } column)
        {
            terms.Add((column, 1));
        }

        return new Constraint([.. terms.Select(term => term.Column)], [.. terms.Select(term => term.Coefficient)]);
    }

    /// <summary>The nearest levels that start at zero or above and never fall, by pooling adjacent violators.</summary>
    private static double[] Monotone(double[] levels)
    {
        List<(double Mean, int Count)> pools = [];
        foreach (var level in levels)
        {
            var (mean, count) = (level, 1);
            for (; pools.Count > 0 && pools[^1].Mean > mean; pools.RemoveAt(pools.Count - 1))
            {
                (mean, count) = (((mean * count) + (pools[^1].Mean * pools[^1].Count)) / (count + pools[^1].Count), count + pools[^1].Count);
            }

            pools.Add((mean, count));
        }

        return [.. pools.SelectMany(pool => Enumerable.Repeat(Math.Max(0, pool.Mean), pool.Count))];
    }
}
