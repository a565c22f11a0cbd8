using System.Numerics.Tensors;
using Curvecast.Curves;
using Curvecast.Reconciliation.Algebra;

namespace Curvecast.Forecasting;

/// <summary>
/// Makes one slot's forecasts agree. Given each class's shape, supply less demand at any price is linear in the classes' levels,
/// so each step is a generalised least squares projection.
/// </summary>
/// <remarks>
/// Values and the covariance's rows are both sides' levels; if there is a balance, it and the curves' own excess supplies; and last
/// the excess supplies that include it.
/// </remarks>
internal sealed class JointReconciliation(ClassPair classes, IReadOnlyList<CurveShape> shapes, bool hasBalance, Matrix covariance)
{
    // The shapes are themselves forecasts, so excess supply need not be met at every single price.
    private const double ShapeVariance = 0.02;

    // Beside a balance, the curves' own excess supplies give the shapes, and those with it should do little but place it.
    private const double ShapeVarianceWithBalance = 0.3;

    // Excess supply fitted directly forecasts the price better than the difference of two fitted curves.
    private const double ExcessVarianceShare = 0.3;

    // News of one area's price says little of the whole market's curves, so the balance takes more of a gap.
    private const double BalanceVarianceFactor = 2;

    // A view of that price alone says still less of them.
    private const double BalanceVarianceFactorForAView = 20;

    private int FirstExcess => classes.Count + (hasBalance ? 1 : 0);

    /// <summary>Moves all values as little as makes the curves and the balance give the excess supplies.</summary>
    public void AgreeWithExcess(double[] values, double[] excessPrices, double[] curvePrices)
    {
        // Two forecasts of one quantity have nearly the same errors. Fitting that correlation would set one against
        // the other on the strength of noise; leaving it out averages them.
        var weights = new Matrix(values.Length, values.Length);
        var firstWithBalance = values.Length - excessPrices.Length;
        var balance = classes.Count;
        var balanceVaries = hasBalance && covariance[balance, balance] > 0;
        Copy(0..FirstExcess, weights, share: 1, extraOwnShare: 0);
        Copy(FirstExcess..firstWithBalance, weights, ExcessVarianceShare, ShapeVariance);
        Copy(firstWithBalance..values.Length, weights, ExcessVarianceShare, balanceVaries ? ShapeVarianceWithBalance : ShapeVariance);
        var identities = excessPrices.Select((price, index) => Identity(firstWithBalance + index, ExcessAt(price)));

        // The curves' own excess supplies keep one area's news from pulling them off. With a balance of zero they would count twice.
        if (balanceVaries)
        {
            weights[balance, balance] *= BalanceVarianceFactor;
            var ofCurves = curvePrices.Select((price, index) =>
                Identity(FirstExcess + index, ExcessAt(price).Where(term => term.Column != balance)));
            identities = identities.Concat(ofCurves);
        }

        new ConstraintProjection([.. identities], weights).Apply(values);
    }

    /// <summary>Moves the levels and the balance as little as raises their excess supply at a price by so much.</summary>
    public void AddExcess(double[] values, double price, double megawatts)
    {
        var terms = ExcessAt(price);
        var direction = new double[FirstExcess];
        for (var i = 0; i < direction.Length; i++)
        {
            direction[i] = terms.Sum(term => term.Coefficient * covariance[i, term.Column]);
        }

        if (hasBalance)
        {
            direction[classes.Count] += (BalanceVarianceFactorForAView - 1) * covariance[classes.Count, classes.Count];
        }

        var variance = terms.Sum(term => term.Coefficient * direction[term.Column]);
        for (var i = 0; i < direction.Length && variance > 0; i++)
        {
            values[i] += megawatts * direction[i] / variance;
        }
    }

    /// <summary>The nearest curves whose levels never fall, and where they clear.</summary>
    public SlotForecast Rebuild(double[] values)
    {
        var supply = Monotone(values[classes.Range(Side.Supply)]);
        var demand = Monotone(values[classes.Range(Side.Demand)]);
        return SlotForecast.Of(shapes[0].Curve(supply), shapes[1].Curve(demand), supply, demand, hasBalance ? values[classes.Count] : null);
    }

    /// <summary>The terms add up to an excess supply.</summary>
    private static Constraint Identity(int excess, IEnumerable<(int Column, double Coefficient)> terms) =>
        new([excess, .. terms.Select(term => term.Column)], [-1, .. terms.Select(term => term.Coefficient)]);

    /// <summary>The nearest levels that start at zero or above and never fall, by pooling adjacent violators.</summary>
    private static double[] Monotone(double[] levels)
    {
        Stack<(double Mean, int Count)> pools = [];
        foreach (var level in levels)
        {
            var (mean, count) = (level, 1);
            while (pools.TryPeek(out var before) && before.Mean > mean)
            {
                pools.Pop();
                mean = ((mean * count) + (before.Mean * before.Count)) / (count + before.Count);
                count += before.Count;
            }

            pools.Push((mean, count));
        }

        return [.. pools.Reverse().SelectMany(pool => Enumerable.Repeat(Math.Max(0, pool.Mean), pool.Count))];
    }

    /// <summary>Copies a share of the covariance among some values, and a further share of each one's variance.</summary>
    private void Copy(Range among, Matrix weights, double share, double extraOwnShare)
    {
        for (var row = among.Start.Value; row < among.End.Value; row++)
        {
            TensorPrimitives.Multiply(covariance.Row(row)[among], share, weights.Row(row)[among]);
            weights[row, row] *= 1 + extraOwnShare;
        }
    }

    /// <summary>Supply plus the balance less demand at a price, as terms in the values.</summary>
    private List<(int Column, double Coefficient)> ExcessAt(double price)
    {
        List<(int Column, double Coefficient)> terms = [];
        foreach (var side in ClassPair.Sides)
        {
            var (index, share) = shapes[(int)side].Locate(price);
            terms.Add((classes.Start(side) + index, side.Direction() * share));
            if (index > 0)
            {
                terms.Add((classes.Start(side) + index - 1, side.Direction() * (1 - share)));
            }
        }

        if (hasBalance)
        {
            terms.Add((classes.Count, 1));
        }

        return terms;
    }
}
