namespace Curvecast.Regression;

/// <summary>The lasso's solution at one penalty, in the design's unit-length scale.</summary>
internal sealed class PathPoint(int index)
{
    private ActiveMember[] _active = [];

    /// <summary>The place among the penalties.</summary>
    public int Index => index;

    public double Penalty { get; private set; }

    /// <summary>The residual sum of squares as a share of the response's.</summary>
    public double Unexplained { get; set; }

    /// <summary>Whether the path has bent since the point before.</summary>
    public bool FollowsBend { get; set; }

    public int Count { get; private set; }

    public Span<ActiveMember> Active => _active.AsSpan(0, Count);

    public void Reset(double penalty, int count)
    {
        if (_active.Length < count)
        {
            _active = new ActiveMember[2 * count];
        }

        Penalty = penalty;
        Count = count;
        Unexplained = 1;
    }
}

/// <summary>A variable with a coefficient, by its place in the working set.</summary>
internal readonly record struct ActiveMember(int Member, double Sign, double Coefficient);
