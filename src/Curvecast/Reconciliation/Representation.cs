using System.Globalization;
using Curvecast.Reconciliation.Algebra;
using Curvecast.Reconciliation.Solvers;
using static System.FormattableString;

namespace Curvecast.Reconciliation;

/// <summary>
/// How a curve of n points is written as 2n - 1 series: its levels a and the increments b that lead away from one starting point.
/// </summary>
/// <remarks>
/// With start k, bi is ai - a(i+1) below k, ak at k, and ai - a(i-1) above k. Vectors and matrices over the series list the
/// levels other than ak and then the increments, so with the usual start the order is a2..an, b1..bn.
/// </remarks>
public sealed class Representation
{
    /// <summary>
    /// Describes a curve of <paramref name="points"/> points that starts from point <paramref name="start"/>, counting from 1.
    /// </summary>
    public Representation(int points, int start = 1)
    {
        if (points < 1)
        {
            throw new InputException("A curve needs at least one point.");
        }

        if (start < 1 || start > points)
        {
            throw new InputException(Invariant($"The start is {start}, but the curve's points are 1 to {points}."));
        }

        Points = points;
        Start = start;
    }

    /// <summary>The number of points, n.</summary>
    public int Points { get; }

    /// <summary>The point whose increment is its level, k.</summary>
    public int Start { get; }

    /// <summary>The names of the 2n - 1 series, in order.</summary>
    public IReadOnlyList<string> SeriesNames => field ??= [.. Enumerable.Range(0, SeriesCount).Select(Name)];

    internal int SeriesCount => (2 * Points) - 1;

    /// <summary>The increments of the curve with the levels a1..an.</summary>
    public double[] ToIncrements(ReadOnlySpan<double> levels)
    {
        var increments = CopyOfCurve(levels);
        for (var point = 0; point < Points; point++)
        {
            increments[point] -= point == Start - 1 ? 0 : levels[point < Start ? point + 1 : point - 1];
        }

        return increments;
    }

    /// <summary>The levels of the curve with the increments b1..bn.</summary>
    public double[] ToLevels(ReadOnlySpan<double> increments)
    {
        var levels = CopyOfCurve(increments);
        for (var point = Start - 2; point >= 0; point--)
        {
            levels[point] += levels[point + 1];
        }

        for (var point = Start; point < Points; point++)
        {
            levels[point] += levels[point - 1];
        }

        return levels;
    }

    /// <summary>S, the 2n - 1 by n matrix that turns increments into all series.</summary>
    public double[,] SummingMatrix()
    {
        RequireAtMost(DenseWeights.MaxPoints, "The matrix S");
        var summing = new double[SeriesCount, Points];
        for (var point = 0; point < Points; point++)
        {
            var unit = new double[Points];
            unit[point] = 1;
            foreach (var (series, value) in Stack(ToLevels(unit), unit).Index())
            {
                summing[series, point] = value;
            }
        }

        return summing;
    }

    internal static Representation OfSeries(int count, int start) => count % 2 == 1 ? new((count + 1) / 2, start)
        : throw new InputException(Invariant($"Got {count} series, but a curve of n points has 2n - 1: a2..an, then b1..bn."));

    internal string Name(int series) =>
        series >= Points - 1 ? Invariant($"b{series - Points + 2}") : Invariant($"a{series + (series < Start - 1 ? 1 : 2)}");

    internal string CanonicalName(int series) => Name(Own(series));

    /// <summary>The position of a series such as b1 or a5. The starting level is its increment.</summary>
    internal int IndexOf(string name)
    {
        if (name.Trim().ToLowerInvariant() is not [var kind and ('a' or 'b'), .. var digits]
            || !int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var point) || point < 1 || point > Points)
        {
            throw new InputException(Invariant(
                $"There is no series '{name}'. This curve has the levels a1 to a{Points} and the increments b1 to b{Points}."));
        }

        return kind == 'b' || point == Start ? Points - 2 + point : point - (point < Start ? 1 : 2);
    }

    /// <summary>Lists all series. The levels may be all n, or all but the starting one.</summary>
    internal double[] Stack(ReadOnlySpan<double> levels, ReadOnlySpan<double> increments)
    {
        if (increments.Length != Points || (levels.Length != Points && levels.Length != Points - 1))
        {
            throw new InputException(
                Invariant($"Got {levels.Length} levels and {increments.Length} increments for a curve of {Points} points. ") +
                Invariant($"Give {Points} of each; a{Start} may be left out."));
        }

        return [.. levels[..(Start - 1)], .. levels[^(Points - Start)..], .. increments];
    }

    /// <summary>Where a series stands in representation 1, and its sign there.</summary>
    internal (int Series, double Sign) Canonical(int series)
    {
        var isLevel = series < Points - 1;
        if (isLevel)
        {
            return (series < Start - 1 ? LevelInCanonical(series) : series, 1);
        }

        // Below the start, an increment is the next one of representation 1 taken backwards. At the start it is a level.
        var point = series - Points + 1;
        if (point < Start - 1)
        {
            return (series + 1, -1);
        }

        return (point == Start - 1 ? LevelInCanonical(point) : series, 1);
    }

    /// <summary>The inverse of <see cref="Canonical"/>. Only messages need it, so it may search.</summary>
    internal int Own(int canonical) => Enumerable.Range(0, SeriesCount).First(series => Canonical(series).Series == canonical);

    internal double[] ToCanonical(double[] values) => ToCanonical(values, value => -value);

    internal T[] ToCanonical<T>(T[] values, Func<T, T> negate)
    {
        if (Start == 1)
        {
            return values;
        }

        var moved = new T[values.Length];
        for (var series = 0; series < values.Length; series++)
        {
            var (position, sign) = Canonical(series);
            moved[position] = sign < 0 ? negate(values[series]) : values[series];
        }

        return moved;
    }

    internal double[] FromCanonical(double[] values)
    {
        // Subtracting from zero, unlike negating, gives no -0.
        var places = Enumerable.Range(0, SeriesCount).Select(Canonical);
        return [.. places.Select(place => place.Sign < 0 ? 0 - values[place.Series] : values[place.Series])];
    }

    /// <summary>Carries a matrix over the series into representation 1, or out of it.</summary>
    internal Matrix Carry(Matrix matrix, bool toCanonical)
    {
        var places = Enumerable.Range(0, SeriesCount).Select(Canonical).ToArray();
        var carried = new Matrix(SeriesCount, SeriesCount);
        for (var i = 0; i < SeriesCount; i++)
        {
            for (var j = 0; j < SeriesCount; j++)
            {
                var own = (i * SeriesCount) + j;
                var canonical = (places[i].Series * SeriesCount) + places[j].Series;
                var (from, to) = toCanonical ? (own, canonical) : (canonical, own);
                carried.Values[to] = places[i].Sign * places[j].Sign * matrix.Values[from];
            }
        }

        return carried;
    }

    internal void RequireAtMost(int limit, string what, string advice = "")
    {
        if (Points > limit)
        {
            throw new InputException(Invariant(
                $"{what} takes a full matrix over the series, so it is limited to {limit} points. This curve has {Points}.{advice}"));
        }
    }

    private int LevelInCanonical(int point) => point == 0 ? Points - 1 : point - 1;

    private double[] CopyOfCurve(ReadOnlySpan<double> values) => values.Length == Points
        ? values.ToArray()
        : throw new InputException(Invariant($"Got {values.Length} values for a curve of {Points} points."));
}
