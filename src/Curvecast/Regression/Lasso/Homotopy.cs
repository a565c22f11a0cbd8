using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// Follows the lasso's piecewise linear solution down the penalty, exactly, over the members of a working set.
/// At each bend one variable enters or leaves.
/// </summary>
internal sealed unsafe class Homotopy
{
    private const double Collinear = 1e-10;
    private const double Tie = 1 - 1e-7;

    private readonly WorkingSet _set;
    private readonly InverseFactor _factor;
    private readonly int _capacity;

    // By position among the active variables.
    private readonly int* _members;
    private readonly double** _columns;
    private readonly double* _signs;
    private readonly double* _coefficients;
    private readonly double* _direction;
    private readonly double* _scratch;

    // By member of the working set.
    private readonly double* _correlations;
    private readonly double* _slopes;
    private readonly double* _open;
    private readonly double* _rates;
    private readonly int* _found;

    private double _penalty;
    private Bend? _next;
    private bool _hasBarred;

    public Homotopy(Arena arena, WorkingSet set, int width, int capacity)
    {
        (_set, _capacity) = (set, capacity);
        _factor = new InverseFactor(arena, capacity);
        _members = arena.Integers(capacity);
        _columns = arena.Pointers(capacity);
        _signs = arena.Doubles(capacity + Kernels.Lanes);
        _coefficients = arena.Doubles(capacity + Kernels.Lanes);
        _direction = arena.Doubles(capacity + Kernels.Lanes);
        _scratch = arena.Doubles(capacity + Kernels.Lanes);
        _correlations = arena.Doubles(width);
        _slopes = arena.Doubles(width);
        _open = arena.Doubles(width);
        _rates = arena.Doubles(width + Kernels.Lanes);
        _found = arena.Integers(width);
    }

    private int Count => _factor.Count;

    private int MemberWidth => Kernels.RoundUp(_set.Count, Kernels.Lanes);

    public void Clear() => _factor.Clear();

    /// <summary>Returns to a point of the path, given all variables' correlations with the response. The set may have grown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resume(PathPoint point, double* correlations)
    {
        // Until it is reset below, _open marks the members that the point needs.
        new Span<double>(_open, MemberWidth).Clear();
        foreach (var term in point.Terms)
        {
            _open[term.Member] = 1;
        }

        for (var position = Count - 1; position >= 0; position--)
        {
            if (_open[_members[position]] == 0)
            {
                Remove(position);
            }
        }

        for (var position = 0; position < Count; position++)
        {
            _open[_members[position]] = 0;
            _columns[position] = _set.MemberColumn(_members[position]);
        }

        foreach (var term in point.Terms)
        {
            if (_open[term.Member] != 0)
            {
                TryAdd(term.Member, smallestRemainder: 0);
            }

            (_slopes[term.Member], _rates[term.Member]) = (term.Sign, term.Coefficient);
        }

        for (var position = 0; position < Count; position++)
        {
            (_signs[position], _coefficients[position]) = (_slopes[_members[position]], _rates[_members[position]]);
            _scratch[position] = -_coefficients[position];
        }

        new Span<double>(_correlations, MemberWidth).Clear();
        _set.Gather(correlations, 0, _correlations);
        Kernels.Combine(_correlations, _scratch, _columns, Count, MemberWidth, _correlations);
        OpenInactive();
        _factor.Solve(_signs, _direction);
        (_penalty, _next) = (point.Penalty, null);
    }

    /// <summary>Moves down to a penalty and records the solution there. False if rounding makes the path circle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdvance(double penalty, PathPoint point)
    {
        var bendsLeft = 100 + (20 * _set.Count);
        while ((_next ??= FindBend()) is var bend && _penalty - bend.Fall > penalty)
        {
            if (bendsLeft-- == 0)
            {
                return false;
            }

            Take(bend);
        }

        point.Reset(penalty, Count);
        var terms = point.Terms;
        for (var position = 0; position < terms.Length; position++)
        {
            terms[position] = new(_members[position], _signs[position], _coefficients[position] + ((_penalty - penalty) * _direction[position]));
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Bend FindBend()
    {
        Kernels.Combine(null, _direction, _columns, Count, MemberWidth, _slopes);
        var rate = Count < _capacity ? Kernels.EntryRates(_correlations, _slopes, _open, _penalty, MemberWidth, _rates) : 0;
        var (fall, leaving) = (1 / rate, -1);
        for (var position = 0; position < Count; position++)
        {
            var approach = -_signs[position] * _direction[position];
            var distance = _signs[position] * _coefficients[position];
            if (distance < fall * approach && approach > 0)
            {
                (fall, leaving) = (Math.Max(0, distance / approach), position);
            }
        }

        if (leaving >= 0 || rate == 0)
        {
            return new Bend(fall, leaving, Entering: -1);
        }

        // Copies of a variable tie up to rounding. The first in the design wins, whatever the rounding.
        var ties = Kernels.FindAbove(_rates, 0.0, _rates, Tie * rate, MemberWidth, _found);
        var entering = _found[0];
        for (var i = 1; i < ties; i++)
        {
            entering = _set.Variable(_found[i]) < _set.Variable(entering) ? _found[i] : entering;
        }

        return new Bend(fall, Leaving: -1, entering);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(Bend bend)
    {
        Kernels.Add(bend.Fall, _direction, _factor.Width, _coefficients);
        Kernels.Add(-bend.Fall, _slopes, MemberWidth, _correlations);
        _penalty -= bend.Fall;
        _next = null;
        if (bend.Leaving >= 0)
        {
            _open[_members[bend.Leaving]] = 1;
            Remove(bend.Leaving);
            _factor.Solve(_signs, _direction);
            if (_hasBarred)
            {
                OpenInactive();
            }

            return;
        }

        _open[bend.Entering] = 0;
        if (!TryAdd(bend.Entering, Collinear))
        {
            // It adds nothing to the active variables, so it stays out until one of them leaves.
            _hasBarred = true;
            return;
        }

        var last = Count - 1;
        _signs[last] = Math.CopySign(1, _correlations[bend.Entering]);
        new Span<double>(_coefficients + last, _factor.Width - last).Clear();
        new Span<double>(_direction + last, _factor.Width - last).Clear();
        var row = _factor.LastRow;
        double weight;
        Kernels.Dots(&row, 1, _signs, _factor.Width, &weight);
        Kernels.Add(weight, row, _factor.Width, _direction);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdd(int member, double smallestRemainder)
    {
        var position = Count;
        for (var other = 0; other < position; other++)
        {
            _scratch[other] = _columns[other][member];
        }

        if (!_factor.TryAdd(_scratch, smallestRemainder))
        {
            return false;
        }

        _members[position] = member;
        _columns[position] = _set.MemberColumn(member);
        return true;
    }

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
        new Span<double>(_open, _set.Count).Fill(1);
        for (var position = 0; position < Count; position++)
        {
            _open[_members[position]] = 0;
        }

        _hasBarred = false;
    }

    /// <summary>The next change: how far the penalty falls first, and the position that leaves or the member that enters.</summary>
    private readonly record struct Bend(double Fall, int Leaving, int Entering);
}
