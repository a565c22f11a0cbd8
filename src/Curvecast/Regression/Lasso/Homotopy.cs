using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>Follows the lasso's piecewise linear solution down the penalty, exactly, over the members of a working set.</summary>
/// <remarks>
/// Let G be the correlations among the variables, r their correlations with the response, b the coefficients and p the
/// penalty. The correlations with the residual are c = r - G b, and b is optimal if c(j) = p s(j) for the active
/// variables A, whose signs are s, and |c(j)| is at most p for the others. So while the penalty falls by f,
/// <code>
/// b(A) grows by f d,   with the direction d = G(A, A)^-1 s
/// c falls by f a,      with the slopes a = G(all, A) d
/// </code>
/// The path bends at the smallest f at which
/// <code>
/// a variable leaves:   f = -b(j) / d(j)
/// or one enters:       f = (p - c(j)) / (1 - a(j))   or   (p + c(j)) / (1 + a(j))
/// </code>
/// </remarks>
internal sealed class Homotopy
{
    private const double Collinear = 1e-10;
    private const double Tie = 1 - 1e-7;
    private const int None = -1;

    private readonly WorkingSet _set;
    private readonly InverseFactor _factor;
    private readonly int _capacity;

    // By position among the active variables: which member each is, its column of G, and s, b and d.
    private readonly Block<int> _members;
    private readonly RowList<double> _columns;
    private readonly Block<double> _signs;
    private readonly Block<double> _coefficients;
    private readonly Block<double> _direction;
    private readonly Block<double> _negatedCoefficients;
    private readonly Block<double> _newcomerCorrelations;

    // By member of the working set: c, a, 1 if it may enter and else 0, and 1 / f for its entry.
    private readonly Block<double> _correlations;
    private readonly Block<double> _slopes;
    private readonly Block<double> _isOpen;
    private readonly Block<double> _entryRates;
    private readonly Block<int> _placeInPoint;
    private readonly Block<int> _ties;

    private double _penalty;
    private Bend? _next;
    private bool _hasBarred;

    public Homotopy(Arena arena, WorkingSet set, int width, int capacity)
    {
        _set = set;
        _capacity = capacity;
        _factor = new InverseFactor(arena, capacity);
        var padded = Kernels.RoundUp(capacity, Kernels.Lanes);
        _members = arena.Allocate<int>(capacity);
        _columns = arena.AllocateRowList<double>(capacity, width);
        _signs = arena.Allocate<double>(padded);
        _coefficients = arena.Allocate<double>(padded);
        _direction = arena.Allocate<double>(padded);
        _negatedCoefficients = arena.Allocate<double>(capacity);
        _newcomerCorrelations = arena.Allocate<double>(padded);
        _correlations = arena.Allocate<double>(width);
        _slopes = arena.Allocate<double>(width);
        _isOpen = arena.Allocate<double>(width);
        _entryRates = arena.Allocate<double>(width);
        _placeInPoint = arena.Allocate<int>(width);
        _ties = arena.Allocate<int>(width);
    }

    private int Count => _factor.Count;

    private int MemberWidth => Kernels.RoundUp(_set.Count, Kernels.Lanes);

    private Bend Next => _next ??= FindBend();

    public void Clear() => _factor.Clear();

    /// <summary>Whether the path bends on its way down to a penalty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool BendsAbove(double penalty) => _penalty - Next.Fall > penalty;

    /// <summary>Returns to a point of the path, given r for all variables. The working set may have grown since.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resume(PathPoint point, Block<double> responseCorrelations)
    {
        var wanted = point.Active;
        Activate(wanted);
        for (var position = 0; position < Count; position++)
        {
            var active = wanted[_placeInPoint[_members[position]]];
            _signs[position] = active.Sign;
            _coefficients[position] = active.Coefficient;
            _negatedCoefficients[position] = -active.Coefficient;
        }

        var correlations = _correlations[..MemberWidth];
        correlations.Clear();
        _set.Gather(responseCorrelations, firstMember: 0, correlations);
        Kernels.Combine(correlations, _negatedCoefficients[..Count], _columns, correlations);
        _factor.Solve(_signs, _direction);
        _penalty = point.Penalty;
        _next = null;
    }

    /// <summary>Moves down to a penalty and records the solution there. False if rounding makes the path circle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdvance(double penalty, PathPoint point)
    {
        var bendsLeft = 100 + (20 * _set.Count);
        point.FollowsBend = BendsAbove(penalty);
        while (BendsAbove(penalty))
        {
            if (bendsLeft-- == 0)
            {
                return false;
            }

            Take(Next);
        }

        point.Reset(penalty, Count);
        var active = point.Active;
        var fall = _penalty - penalty;
        for (var position = 0; position < active.Length; position++)
        {
            active[position] = new(_members[position], _signs[position], _coefficients[position] + (fall * _direction[position]));
        }

        return true;
    }

    /// <summary>Makes exactly these members active, keeping the factor of those that already are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Activate(ReadOnlySpan<ActiveMember> wanted)
    {
        _placeInPoint[.._set.Count].Span.Fill(None);
        for (var place = 0; place < wanted.Length; place++)
        {
            _placeInPoint[wanted[place].Member] = place;
        }

        for (var position = Count - 1; position >= 0; position--)
        {
            if (_placeInPoint[_members[position]] == None)
            {
                Remove(position);
            }
        }

        // Asking again extends each column to the members that have joined.
        for (var position = 0; position < Count; position++)
        {
            _columns[position] = _set.MemberColumn(_members[position]);
        }

        OpenInactive();
        foreach (var (member, _, _) in wanted)
        {
            if (_isOpen[member] != 0 && TryAdd(member, smallestRemainder: 0))
            {
                _isOpen[member] = 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Bend FindBend()
    {
        var rates = _entryRates[..MemberWidth];
        Kernels.Combine([], _direction[..Count], _columns, _slopes[..MemberWidth]);
        var rate = Count < _capacity ? Kernels.EntryRates(_correlations, _slopes, _isOpen, _penalty, rates) : 0;
        var fall = 1 / rate;
        var leaving = None;
        for (var position = 0; position < Count; position++)
        {
            var approach = -_signs[position] * _direction[position];
            var distance = _signs[position] * _coefficients[position];
            if (distance < fall * approach && approach > 0)
            {
                fall = Math.Max(0, distance / approach);
                leaving = position;
            }
        }

        if (leaving != None || rate == 0)
        {
            return new Bend(fall, leaving, Entering: None);
        }

        // Copies of a variable tie up to rounding. The first in the design wins, whatever the rounding.
        var ties = Kernels.FindAbove(rates, Tie * rate, _ties);
        var entering = _ties[0];
        foreach (var member in ties)
        {
            entering = _set.Variable(member) < _set.Variable(entering) ? member : entering;
        }

        return new Bend(fall, Leaving: None, entering);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(Bend bend)
    {
        Kernels.AddScaled(_direction[.._factor.Width], bend.Fall, _coefficients);
        Kernels.AddScaled(_slopes[..MemberWidth], -bend.Fall, _correlations);
        _penalty -= bend.Fall;
        _next = null;
        if (bend.Leaving != None)
        {
            Leave(bend.Leaving);
        }
        else
        {
            Enter(bend.Entering);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leave(int position)
    {
        _isOpen[_members[position]] = 1;
        Remove(position);
        _factor.Solve(_signs, _direction);
        if (_hasBarred)
        {
            OpenInactive();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enter(int member)
    {
        _isOpen[member] = 0;
        if (!TryAdd(member, Collinear))
        {
            // It adds nothing to the active variables, so it stays out until one of them leaves.
            _hasBarred = true;
            return;
        }

        var last = Count - 1;
        var row = _factor.LastRow;
        _signs[last] = Math.CopySign(1, _correlations[member]);
        _coefficients[last..row.Length].Clear();
        _direction[last..row.Length].Clear();

        // d = R'R s, to which the new row of R adds one term.
        Kernels.AddScaled(row, Kernels.Dot(row, _signs[..row.Length]), _direction);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdd(int member, double smallestRemainder)
    {
        var position = Count;
        for (var other = 0; other < position; other++)
        {
            _newcomerCorrelations[other] = _columns[other][member];
        }

        if (!_factor.TryAdd(_newcomerCorrelations, smallestRemainder))
        {
            return false;
        }

        _members[position] = member;
        _columns[position] = _set.MemberColumn(member);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remove(int position)
    {
        _factor.Remove(position);
        _members[position] = _members[Count];
        _columns[position] = _columns[Count];
        _signs[position] = _signs[Count];
        _coefficients[position] = _coefficients[Count];
    }

    private void OpenInactive()
    {
        _isOpen[.._set.Count].Span.Fill(1);
        _isOpen[_set.Count..MemberWidth].Clear();
        for (var position = 0; position < Count; position++)
        {
            _isOpen[_members[position]] = 0;
        }

        _hasBarred = false;
    }

    /// <summary>The next change: how far the penalty falls first, and the position that leaves or the member that enters.</summary>
    private readonly record struct Bend(double Fall, int Leaving, int Entering);
}
