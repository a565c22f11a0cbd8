using System.Numerics.Tensors;
using Curvecast.Vectors;

namespace Curvecast.Reconciliation.Algebra;

/// <summary>One row of a constraint matrix: its non-zero coefficients and where they stand.</summary>
internal readonly record struct Constraint(int[] Columns, double[] Coefficients)
{
    public double Dot(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var i = 0; i < Columns.Length; i++)
        {
            sum += Coefficients[i] * values[Columns[i]];
        }

        return sum;
    }
}

/// <summary>
/// y - W C' (C W C')^-1 C y for any constraints C and any positive semidefinite W: factor once, apply to many.
/// Where C W C' is singular, it is the limit for W + eI as e goes to 0.
/// </summary>
/// <remarks>
/// The limit has two steps. The combinations of constraints that W cannot act on (the null space N of C W C') are met by
/// an unweighted projection. What is left then lies in the range of C W C', where any generalised inverse gives the same.
/// </remarks>
internal sealed class ConstraintProjection
{
    /// <summary>A constraint's variance below this share of its series' variances is rounding error.</summary>
    public const double RankTolerance = 1e-12;

    private readonly Constraint[] _constraints;
    private readonly Matrix _weighted;
    private readonly PivotedCholesky _factor;
    private readonly double[][] _nullSpace;
    private readonly double[][] _nullDirections;
    private readonly PivotedCholesky _nullFactor;

    public ConstraintProjection(Constraint[] constraints, Matrix weights, double rankTolerance = RankTolerance)
    {
        _constraints = constraints;
        _weighted = new Matrix(constraints.Length, weights.Columns);
        var normal = new Matrix(constraints.Length, constraints.Length);
        var negligible = new double[constraints.Length];
        for (var row = 0; row < constraints.Length; row++)
        {
            var (columns, coefficients) = constraints[row];
            for (var i = 0; i < columns.Length; i++)
            {
                Kernels.AddScaled(weights.Row(columns[i]), coefficients[i], _weighted.Row(row));
                negligible[row] += rankTolerance * coefficients[i] * coefficients[i] * weights[columns[i], columns[i]];
            }

            for (var other = 0; other <= row; other++)
            {
                normal[row, other] = normal[other, row] = constraints[other].Dot(_weighted.Row(row));
            }
        }

        _factor = new PivotedCholesky(normal, negligible);
        _nullSpace = _factor.NullSpace();
        _nullDirections = Array.ConvertAll(_nullSpace, Combine);

        // A combination that cancels to nothing is a repeated constraint, and drops out here.
        var overlaps = Products.Gram(Array.ConvertAll(_nullDirections, direction => (ReadOnlyMemory<double>)direction));
        _nullFactor = new PivotedCholesky(overlaps, Array.ConvertAll(_nullSpace, shares => RankTolerance * SquaresBeforeCancelling(shares)));
    }

    /// <summary>Whether the result is a limit, because C W C' is singular.</summary>
    public bool IsSingular => _nullFactor.Rank > 0;

    /// <summary>Moves <paramref name="values"/> to the nearest point with C y = 0.</summary>
    public void Apply(Span<double> values) => Apply(values, new double[_constraints.Length]);

    /// <summary>Moves <paramref name="values"/> to the nearest point with C y = <paramref name="targets"/>.</summary>
    /// <returns>The Lagrange multipliers, which are <c>Unbounded / e + Finite</c>.</returns>
    public (double[] Unbounded, double[] Finite) Apply(Span<double> values, ReadOnlySpan<double> targets)
    {
        var (unbounded, finite) = (new double[_constraints.Length], new double[_constraints.Length]);

        // The second pass removes what rounding left of the violations, which matters when W is ill-conditioned.
        for (var pass = 0; pass < 2; pass++)
        {
            if (IsSingular)
            {
                var violations = Violations(values, targets);
                var shares = _nullFactor.Solve(Array.ConvertAll(_nullSpace, vector => TensorPrimitives.Dot<double>(vector, violations)));
                for (var k = 0; k < shares.Length; k++)
                {
                    Kernels.AddScaled(_nullDirections[k], -shares[k], values);
                    Kernels.AddScaled(_nullSpace[k], shares[k], unbounded);
                }
            }

            var multipliers = _factor.Solve(Violations(values, targets));
            for (var row = 0; row < multipliers.Length; row++)
            {
                Kernels.AddScaled(_weighted.Row(row), -multipliers[row], values);
                finite[row] += multipliers[row];
            }
        }

        if (IsSingular)
        {
            RemoveNullPart(finite);
        }

        return (unbounded, finite);
    }

    // Of all multipliers that give the same result, the limit's are those with C' m orthogonal to C' N.
    private void RemoveNullPart(double[] multipliers)
    {
        var direction = Combine(multipliers);
        var shares = _nullFactor.Solve(Array.ConvertAll(_nullDirections, other => TensorPrimitives.Dot<double>(other, direction)));
        for (var k = 0; k < shares.Length; k++)
        {
            Kernels.AddScaled(_nullSpace[k], -shares[k], multipliers);
        }
    }

    private double SquaresBeforeCancelling(double[] shares) =>
        shares.Select((share, row) => share * share * TensorPrimitives.SumOfSquares<double>(_constraints[row].Coefficients)).Sum();

    private double[] Violations(ReadOnlySpan<double> values, ReadOnlySpan<double> targets)
    {
        var violations = new double[_constraints.Length];
        for (var row = 0; row < violations.Length; row++)
        {
            violations[row] = _constraints[row].Dot(values) - targets[row];
        }

        return violations;
    }

    private double[] Combine(double[] shares)
    {
        var sum = new double[_weighted.Columns];
        for (var row = 0; row < shares.Length; row++)
        {
            var (columns, coefficients) = _constraints[row];
            for (var i = 0; i < columns.Length; i++)
            {
                sum[columns[i]] += shares[row] * coefficients[i];
            }
        }

        return sum;
    }
}
