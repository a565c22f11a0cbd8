namespace Curvecast.Regression;

/// <summary>The lasso's solution at one penalty, in the design's unit-length scale.</summary>
internal sealed class PathPoint
{
    private Term[] _terms = [];

    public double Penalty { get; private set; }

    /// <summary>The residual sum of squares as a share of the response's.</summary>
    public double Unexplained { get; set; }

    public int Count { get; private set; }

    public Span<Term> Terms => _terms.AsSpan(0, Count);

    public void Reset(double penalty, int count)
    {
        if (_terms.Length < count)
        {
            _terms = new Term[2 * count];
        }

        (Penalty, Count, Unexplained) = (penalty, count, 1);
    }

    /// <summary>An active variable, by its place in the working set.</summary>
    internal readonly record struct Term(int Member, double Sign, double Coefficient);
}
