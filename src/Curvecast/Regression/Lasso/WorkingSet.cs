using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>
/// The variables that may soon enter the model (its members), with their correlations to every variable that has.
/// The homotopy runs on these few instead of on all.
/// </summary>
internal sealed class WorkingSet(Arena arena, int width)
{
    private const int NotFetched = -1;

    private readonly Block<float> _limits = arena.Allocate<float>(width);

    // By member.
    private readonly Block<int> _variables = arena.Allocate<int>(width);
    private readonly Block<int> _columnOfMember = arena.Allocate<int>(width);

    // By fetched column: its correlations with all variables, the same in single precision, and those with the first members.
    private readonly RowList<double> _columns = arena.AllocateRowList<double>(width, width);
    private readonly RowList<float> _roughColumns = arena.AllocateRowList<float>(width, width);
    private readonly RowList<double> _memberColumns = arena.AllocateRowList<double>(width, width);
    private readonly Block<int> _membersGathered = arena.Allocate<int>(width);
    private Design? _design;

    public int Count { get; private set; }

    /// <summary>How many members have had their column fetched.</summary>
    public int FetchedCount { get; private set; }

    /// <summary>By variable, 1 outside the set and endless within it. So a screen against these finds only newcomers.</summary>
    public Block<float> Limits => _limits[.._design!.Width];

    public int Variable(int member) => _variables[member];

    /// <summary>A fetched column in single precision.</summary>
    public Block<float> RoughColumn(int column) => _roughColumns[column];

    public void Reset(Design design)
    {
        _design = design;
        _limits.Span.Fill(1);
        Count = 0;
        FetchedCount = 0;
    }

    /// <summary>Admits those of the variables that are no members yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Admit(ReadOnlySpan<int> variables)
    {
        foreach (var variable in variables)
        {
            if (float.IsFinite(_limits[variable]))
            {
                _limits[variable] = float.PositiveInfinity;
                _variables[Count] = variable;
                _columnOfMember[Count] = NotFetched;
                Count++;
            }
        }
    }

    /// <summary>Fills a list with the variables that have been in the model.</summary>
    public void ListFetched(List<int> variables)
    {
        variables.Clear();
        for (var member = 0; member < Count; member++)
        {
            if (_columnOfMember[member] != NotFetched)
            {
                variables.Add(_variables[member]);
            }
        }
    }

    /// <summary>The number of a member's column, which is fetched from the design on first use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Column(int member)
    {
        if (_columnOfMember[member] == NotFetched)
        {
            _columnOfMember[member] = Fetch(_variables[member]);
        }

        return _columnOfMember[member];
    }

    /// <summary>The correlations of all members with the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block<double> MemberColumn(int member)
    {
        var column = Column(member);
        Gather(_columns[column], _membersGathered[column], _memberColumns[column]);
        _membersGathered[column] = Count;
        return _memberColumns[column];
    }

    /// <summary>Picks the members' entries, from <paramref name="firstMember"/> on, out of a row of all variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(Block<double> source, int firstMember, Block<double> destination)
    {
        var variables = _variables[..Count];
        for (var member = firstMember; member < variables.Length; member++)
        {
            destination[member] = source[variables[member]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Fetch(int variable)
    {
        var column = FetchedCount++;
        if (!_columns.Has(column))
        {
            _columns[column] = arena.Allocate<double>(width);
            _roughColumns[column] = arena.Allocate<float>(width);
            _memberColumns[column] = arena.Allocate<double>(width);
        }

        var correlations = _columns[column][.._design!.Width];
        _design.Correlate(variable, correlations);
        TensorPrimitives.ConvertTruncating<double, float>(correlations, _roughColumns[column]);
        _membersGathered[column] = 0;
        return column;
    }
}
