using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// Holds points of the path against the variables outside the working set, and admits those that object or soon will.
/// One matrix product gives every variable's correlation with each point's residual, as a share of what it may be.
/// </summary>
/// <remarks>Single precision is twice as fast. Whatever its worst rounding could hide counts as an objection.</remarks>
internal sealed class OptimalityCheck
{
    /// <summary>The most points in one check. The product's last output looks ahead.</summary>
    public const int MostPoints = Outputs - 1;

    private const int Outputs = Kernels.ScreenOutputs;
    private const double SingleRounding = 6e-8;

    private readonly WorkingSet _set;

    // Row 0 is the correlations with the response, and the others are the active variables' columns.
    private readonly RowList<float> _rows;
    private readonly Block<int> _rowOfColumn;
    private readonly Block<int> _found;

    // By row, and then by output.
    private readonly Block<float> _weights;
    private int _rowCount;

    public OptimalityCheck(Arena arena, WorkingSet set, int width)
    {
        _set = set;
        _rows = arena.AllocateRowList<float>(width + 1, width);
        _rows[0] = arena.Allocate<float>(width);
        _rowOfColumn = arena.Allocate<int>(width);
        _found = arena.Allocate<int>(width);
        _weights = arena.Allocate<float>((width + 1) * Outputs);
    }

    /// <summary>Turns to a new path, given each variable's correlation with the response.</summary>
    public void Start(Block<double> correlations) => TensorPrimitives.ConvertTruncating<double, float>(correlations, _rows[0]);

    /// <summary>Counts the first points that are optimal for all variables.</summary>
    /// <param name="points">Up to <see cref="MostPoints"/> points of the path, in order.</param>
    /// <param name="outlook">Which variables to admit in advance, if the path goes on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountOptimal(ReadOnlySpan<PathPoint> points, Outlook? outlook)
    {
        var count = points.Length;
        _rowOfColumn[.._set.FetchedCount].Clear();
        _weights[..((_set.FetchedCount + 1) * Outputs)].Clear();
        _rowCount = 1;
        var earlyRows = 1;
        for (var i = 0; i < count; i++)
        {
            var point = points[i];
            var weightSum = 1.0;
            foreach (var active in point.Active)
            {
                weightSum += Math.Abs(active.Coefficient);
            }

            // Where the rounding swamps the penalty, every variable objects.
            var rounding = SingleRounding * (_set.FetchedCount + 6) * weightSum;
            AddResidual(i, point, 1 / Math.Max(point.Penalty - rounding, 1e-20));
            earlyRows = i < Outputs / 2 ? _rowCount : earlyRows;
        }

        if (outlook is var (earlier, latest, penalty, share))
        {
            var reach = (latest.Penalty - penalty) / (earlier.Penalty - latest.Penalty);
            AddResidual(MostPoints, latest, (1 + reach) / (share * penalty));
            AddResidual(MostPoints, earlier, -reach / (share * penalty));
        }

        var lateRows = count > Outputs / 2 || outlook is not null ? _rowCount : 0;
        var newcomers = Kernels.Screen(_weights, _rows, (earlyRows, lateRows), _set.Limits, _found);
        _set.Admit(newcomers);
        return Math.Min(count, FirstObjection(newcomers));
    }

    /// <summary>Adds a multiple of the correlations with a point's residual to an output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddResidual(int output, PathPoint point, double factor)
    {
        _weights[output] += (float)factor;
        foreach (var (member, _, coefficient) in point.Active)
        {
            var column = _set.Column(member);
            if (_rowOfColumn[column] == 0)
            {
                _rows[_rowCount] = _set.RoughColumn(column);
                _rowOfColumn[column] = _rowCount;
                _rowCount++;
            }

            _weights[(_rowOfColumn[column] * Outputs) + output] -= (float)(factor * coefficient);
        }
    }

    /// <summary>The first output in which one of these variables is too large, or else one past the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe int FirstObjection(ReadOnlySpan<int> variables)
    {
        Vector256<float> largest = default;
        foreach (var variable in variables)
        {
            Vector256<float> shares = default;
            for (var row = 0; row < _rowCount; row++)
            {
                var weights = Vector256.Load(_weights.Slice(row * Outputs, Outputs).Start);
                shares = Vector256.MultiplyAddEstimate(weights, Vector256.Create(_rows[row][variable]), shares);
            }

            largest = Vector256.MaxNative(largest, Vector256.Abs(shares));
        }

        var objections = Vector256.GreaterThan(largest, Vector256<float>.One).ExtractMostSignificantBits();
        return Math.Min(Outputs, BitOperations.TrailingZeroCount(objections));
    }
}

/// <summary>The variables whose correlation, if its move between two points goes on, reaches a share of a later penalty.</summary>
internal readonly record struct Outlook(PathPoint Earlier, PathPoint Latest, double Penalty, double Share);
