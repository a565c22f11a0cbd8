using System.Globalization;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Reconciliation;

/// <summary>Rows with the columns that tell them apart.</summary>
internal interface ILabelledRows
{
    string Name { get; }

    IReadOnlyList<string> LabelNames { get; }

    List<SeriesRow> Rows { get; }
}

/// <summary>
/// The label columns that two files have in common, read by value: <c>2017-03-01</c> is <c>2017-03-01 00:00</c>, and 1
/// is 1.0.
/// </summary>
internal sealed class SharedLabels
{
    private readonly Column[] _columns;

    private SharedLabels(ILabelledRows first, ILabelledRows second, IEnumerable<(int First, int Second)> pairs)
    {
        static IEnumerable<string> Cells(ILabelledRows file, int label) => file.Rows.Select(row => row.Labels[label]);
        Column Read((int First, int Second) pair) =>
            Column.Of(first.LabelNames[pair.First], [.. Cells(first, pair.First), .. Cells(second, pair.Second)]);

        _columns = [.. pairs.Select(Read).OrderBy(column => column.Days is null)];
        var rows = Enumerable.Range(0, first.Rows.Count + second.Rows.Count);
        var ranks = Rank([.. rows], Comparer<int>.Create(CompareRows));
        RowKey[] keys = [.. rows.Select(row => new RowKey(ranks[row], _columns.FirstOrDefault()?.Days?[row]))];
        First = keys[..first.Rows.Count];
        Second = keys[first.Rows.Count..];
    }

    public bool IsEmpty => _columns.Length == 0;

    /// <summary>As the first file calls them.</summary>
    public string Names => string.Join(" and ", _columns.Select(column => column.Name));

    /// <summary>A key for each row of the first file.</summary>
    public RowKey[] First { get; }

    public RowKey[] Second { get; }

    /// <summary>
    /// The columns of one name in both files, but for the one whose key is <paramref name="except"/>.
    /// </summary>
    public static SharedLabels ByName(ILabelledRows first, ILabelledRows second, string? except = null) => new(
        first,
        second,
        from own in Named(first)
        join other in Named(second) on own.Key equals other.Key
        where own.Key != except
        select (own.Index, other.Index));

    /// <summary>Each file's only label, whatever they are called. Empty if either has none or several.</summary>
    public static SharedLabels OfOnlyColumns(ILabelledRows first, ILabelledRows second) =>
        new(first, second, (Named(first), Named(second)) is ([var own], [var other]) ? [(own.Index, other.Index)] : []);

    /// <summary>
    /// The labels without the row numbers that pandas and R write in front, which say nothing across files.
    /// </summary>
    public static (int Index, string Key)[] Named(ILabelledRows file) =>
    [
        .. file.LabelNames.Index().Where(label => !LongLayout.IsUnnamed(label.Item))
            .Select(label => (label.Index, Header.Key(label.Item))),
    ];

    /// <summary>Numbers the distinct values in their order.</summary>
    private static int[] Rank<T>(T[] values, Comparer<T> comparer)
    {
        int[] order = [.. Enumerable.Range(0, values.Length).OrderBy(index => values[index], comparer)];
        var ranks = new int[values.Length];
        for (var place = 1; place < order.Length; place++)
        {
            var isNew = comparer.Compare(values[order[place - 1]], values[order[place]]) != 0;
            ranks[order[place]] = ranks[order[place - 1]] + (isNew ? 1 : 0);
        }

        return ranks;
    }

    private int CompareRows(int row, int other)
    {
        var first = Array.Find(_columns, column => column.Ranks[row] != column.Ranks[other]);
        return first is null ? 0 : first.Ranks[row] - first.Ranks[other];
    }

    /// <summary>A column of both files. Times and numbers rank by value, and other text as it first appears.</summary>
    private sealed record Column(string Name, int[] Ranks, DateOnly?[]? Days = null)
    {
        public static Column Of(string name, string[] cells)
        {
            // Where 03/04 may be either date, the order that matches most rows leaves the fewest distinct times.
            // If both match alike, the order only sorts the rows, and the right one keeps them closest together.
            var stamps = Enum.GetValues<DateOrder>().Select(order => Stamps(cells, order)).OfType<Stamp?[]>()
                .OrderBy(read => read.Distinct().Count())
                .ThenBy(read => read.Max(stamp => stamp?.Clock) - read.Min(stamp => stamp?.Clock))
                .FirstOrDefault();
            if (stamps is not null)
            {
                var areInstants = Array.TrueForAll(stamps, stamp => stamp is not { Offset: null });
                var ticks =
                    Array.ConvertAll(stamps, stamp => stamp?.Clock.Ticks - (areInstants ? stamp?.Offset?.Ticks : 0));
                var days = Array.ConvertAll(stamps, DayOf);
                return new Column(name, Rank(ticks, Comparer<long?>.Default), days);
            }

            var numbers = Array.ConvertAll(cells, Number);
            if (!numbers.Contains(null))
            {
                return new Column(name, Rank(numbers, Comparer<decimal?>.Default));
            }

            var places = cells.Distinct().Index().ToDictionary(cell => cell.Item, cell => cell.Index);
            return new Column(name, Array.ConvertAll(cells, cell => places[cell]));
        }

        private static DateOnly? DayOf(Stamp? stamp) => stamp is { } known ? DateOnly.FromDateTime(known.Clock) : null;

        private static decimal? Number(string cell) =>
            decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

        /// <summary>Null unless the column holds times, and nothing else but gaps.</summary>
        private static Stamp?[]? Stamps(string[] cells, DateOrder order)
        {
            var stamps = new Stamp?[cells.Length];
            foreach (var (row, cell) in cells.Index())
            {
                if (StampText.TryParse(cell, order, out var stamp))
                {
                    stamps[row] = stamp;
                }
                else if (!NumberText.IsMissing(cell))
                {
                    return null;
                }
            }

            return Array.Exists(stamps, stamp => stamp is not null) ? stamps : null;
        }
    }
}

/// <summary>What <see cref="SharedLabels"/> makes of a row.</summary>
/// <param name="Rank">Equal for rows that match, and in the order of time as far as the labels show it.</param>
/// <param name="Day">Its date, if a label has one.</param>
internal readonly record struct RowKey(int Rank, DateOnly? Day);
