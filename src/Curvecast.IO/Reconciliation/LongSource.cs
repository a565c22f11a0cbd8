using Curvecast.IO.Tables;
using Curvecast.Reconciliation;

namespace Curvecast.IO.Reconciliation;

/// <summary>A table with a row for each series and time, as statsforecast and fable write them.</summary>
internal sealed class LongSource : SeriesSource
{
    private readonly LongTable _table;
    private readonly LongLayout _layout;
    private readonly SeriesUnits _units;

    // A group is the table's rows of one time and model: for each series its row, or -1.
    private readonly List<int[]> _groups = [];
    private readonly int[] _groupOfRow;

    public LongSource(LongTable table, FileRole role, ReadContext context)
        : base(table.Name, new SeriesIndex(table.SeriesNames, table.Name, "series"))
    {
        _table = table;
        _layout = new LongLayout(table, role, context);
        _units = context.Units;
        if (_layout.Values.Append(_layout.Actual).FirstOrDefault(column => column?.NotANumber is not null) is { } bad)
        {
            throw bad.NotANumber!;
        }

        _groupOfRow = new int[table.Lines.Count];
        GroupRows();
        if (role == FileRole.Forecasts && _layout.Spreads.Count > 0)
        {
            context.Warnings.Add(
                $"{Name}: copied {LongLayout.Names(_layout.Spreads)} unchanged, so they describe the base forecasts. " +
                "For reconciled uncertainty, set ReconcileSettings.Samples.");
        }
    }

    public override IReadOnlyList<string> LabelNames => [.. _layout.Labels.Select(column => column.Name)];

    /// <summary>For each column of values, what each series is multiplied by.</summary>
    private double[][] FactorsByColumn => field ??= FindFactors();

    public override string NameAt(int position) => _table.SeriesNames[position];

    public override double[] Factors(int[] positions) => Array.ConvertAll(positions, series => FactorsByColumn[0][series]);

    /// <summary>Gives each group once for each column of values.</summary>
    public override IEnumerable<SeriesRow> Rows(int[] positions, int required)
    {
        foreach (var group in _groups)
        {
            var first = group.Where(row => row >= 0).Min();
            var labels = LabelsOf(first);
            foreach (var (index, column) in _layout.Values.Index())
            {
                var values = Array.ConvertAll(positions, series => FactorsByColumn[index][series] * Value(column, group[series]));
                if (Array.FindIndex(values, 0, required, double.IsNaN) is var lacking and >= 0)
                {
                    var time = labels.Length > 0 ? $" for {string.Join(", ", labels)}" : "";
                    throw _table.Error(
                        Math.Max(first, group[positions[lacking]]),
                        $"{NameAt(positions[lacking])} has no '{column.Name}'{time}. Give every series a value at every time.");
                }

                yield return new SeriesRow(_table.Lines[first], ModelOf(first, column), labels, values);
            }
        }
    }

    /// <summary>Writes the table again with reconciled values, each in its own unit. Sample paths repeat their row.</summary>
    /// <param name="csv">Where to.</param>
    /// <param name="results">In the order of <see cref="Rows"/>.</param>
    /// <param name="areSamples">Whether to number each row's curves in a last column.</param>
    public void Write(CsvWriter csv, IReadOnlyList<IReadOnlyList<ReconciledCurve>> results, bool areSamples)
    {
        var names = _table.Columns.Select(column => column.Name);
        csv.Row(areSamples ? names.Append("sample") : names);
        SeriesName[] series = [.. _table.SeriesNames.Select(name => SeriesName.Find(name)!.Value)];
        for (var row = 0; row < _groupOfRow.Length; row++)
        {
            var position = _table.SeriesOfRow[row];
            var (kind, point) = series[position];
            for (var sample = 0; sample < results[0].Count; sample++)
            {
                foreach (var column in _table.Columns)
                {
                    var index = _layout.Values.IndexOf(column);
                    if (index < 0)
                    {
                        csv.Text(column.Text(row));
                        continue;
                    }

                    var curve = results[(_groupOfRow[row] * _layout.Values.Count) + index][sample];
                    csv.Number((kind == 'a' ? curve.Levels : curve.Increments)[point - 1] / FactorsByColumn[index][position]);
                }

                if (areSamples)
                {
                    csv.Number(sample + 1);
                }

                csv.EndRow();
            }
        }
    }

    private string[] LabelsOf(int row) => [.. _layout.Labels.Select(column => column.Text(row))];

    private string ModelOf(int row, LongColumn values) =>
        _layout.Model is null ? values.Name
        : _layout.Values.Count == 1 ? _layout.Model.Text(row)
        : $"{_layout.Model.Text(row)} {values.Name}";

    private double Value(LongColumn column, int row) =>
        row < 0 ? double.NaN
        : _layout.Actual is { } actual ? actual.Numbers[row] - column.Numbers[row]
        : column.Numbers[row];

    private void GroupRows()
    {
        var seriesCount = _table.SeriesNames.Count;
        var groups = new Dictionary<string, int>();
        for (var row = 0; row < _groupOfRow.Length; row++)
        {
            var key = $"{_layout.Model?.Text(row)}\0{string.Join('\0', LabelsOf(row))}";
            if (groups.TryAdd(key, _groups.Count))
            {
                RequireShared(row);
                _groups.Add([.. Enumerable.Repeat(-1, seriesCount)]);
            }

            _groupOfRow[row] = groups[key];
            var group = _groups[_groupOfRow[row]];
            var series = _table.SeriesOfRow[row];
            if (group[series] >= 0)
            {
                throw _table.Error(
                    row,
                    $"{NameAt(series)} is also on line {_table.Lines[group[series]]}, and no column tells the two apart. " +
                    "Remove one, or give their times in a column ds.");
            }

            group[series] = row;
        }
    }

    /// <summary>Labels that differ on every row would make groups of one row each, and fill the memory with their gaps.</summary>
    private void RequireShared(int row)
    {
        const int SmallTable = 1_000_000;
        if ((long)_groups.Count * _table.SeriesNames.Count > SmallTable + (10L * _groupOfRow.Length))
        {
            throw _table.Error(
                row, $"few series share their {LongLayout.Names(_layout.Labels)}. Remove any of these columns that is no time.");
        }
    }

    /// <summary>A unit may stand after a series' name, in a column of its own, or after the name of a column of values.</summary>
    private double[][] FindFactors()
    {
        string[] ofSeries = [.. _table.SeriesNames.Select(SeriesName.UnitOf)];
        for (var row = 0; _layout.Unit is not null && row < _groupOfRow.Length; row++)
        {
            var series = _table.SeriesOfRow[row];
            var unit = _layout.Unit.Text(row);
            if (ofSeries[series].Length > 0 && !ofSeries[series].Equals(unit, StringComparison.OrdinalIgnoreCase))
            {
                throw _table.Error(
                    row, $"{NameAt(series)} is in '{unit}' here and in '{ofSeries[series]}' before. Give each series one unit.");
            }

            ofSeries[series] = unit;
        }

        return [.. _layout.Values.Select(column =>
        {
            var ofColumn = new Header([column.Name]).Unit(0) ?? "";
            return _units.Factors(Name, Array.ConvertAll(ofSeries, unit => unit.Length > 0 ? unit : ofColumn));
        })];
    }
}
