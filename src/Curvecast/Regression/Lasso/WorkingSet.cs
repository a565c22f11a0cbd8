using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// The variables that may soon enter the model (its members), with their correlations to every variable that has.
/// The homotopy runs on these few instead of on all.
/// </summary>
internal sealed unsafe class WorkingSet(Arena arena, int width)
{
    private readonly int* _variables = arena.Integers(width);
    private readonly int* _slots = arena.Integers(width);
    private readonly bool[] _isMember = new bool[width];
    private readonly double** _columns = arena.Pointers(width);
    private readonly float** _roughColumns = (float**)arena.Pointers(width);
    private readonly double** _memberColumns = arena.Pointers(width);
    private readonly int* _membersFilled = arena.Integers(width);
    private Design? _design;

    public int Count { get; private set; }

    /// <summary>How many members have had their column fetched. Each has a slot below this.</summary>
    public int SlotCount { get; private set; }

    public int Variable(int member) => _variables[member];

    /// <summary>The correlations of all variables with the one in the slot, in single precision.</summary>
    public float* RoughColumn(int slot) => _roughColumns[slot];

    public void Reset(Design design)
    {
        _design = design;
        Array.Clear(_isMember);
        Count = 0;
        SlotCount = 0;
    }

    /// <summary>Admits the variables and says whether any was new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Admit(int* variables, int count)
    {
        var before = Count;
        for (var i = 0; i < count; i++)
        {
            if (!_isMember[variables[i]])
            {
                _isMember[variables[i]] = true;
                _variables[Count] = variables[i];
                _slots[Count++] = -1;
            }
        }

        return Count > before;
    }

    /// <summary>The member's slot. Its column is fetched on first use.</summary>
    public int Slot(int member)
    {
        if (_slots[member] < 0)
        {
            var slot = _slots[member] = SlotCount++;
            if (_columns[slot] == null)
            {
                _columns[slot] = arena.Doubles(width);
                _roughColumns[slot] = arena.Singles(width);
                _memberColumns[slot] = arena.Doubles(width);
            }

            _design!.Correlate(_variables[member], _columns[slot]);
            TensorPrimitives.ConvertTruncating(new ReadOnlySpan<double>(_columns[slot], _design.Width), new Span<float>(_roughColumns[slot], _design.Width));
            _membersFilled[slot] = 0;
        }

        return _slots[member];
    }

    /// <summary>The correlations of all members with the given one.</summary>
    public double* MemberColumn(int member)
    {
        var slot = Slot(member);
        Gather(_columns[slot], _membersFilled[slot], _memberColumns[slot]);
        _membersFilled[slot] = Count;
        return _memberColumns[slot];
    }

    /// <summary>Picks the members' entries, from <paramref name="firstMember"/> on, out of a row of all variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(double* source, int firstMember, double* destination)
    {
        var variables = _variables;
        for (nint member = firstMember, count = Count; member < count; member++)
        {
            destination[member] = source[variables[member]];
        }
    }
}
