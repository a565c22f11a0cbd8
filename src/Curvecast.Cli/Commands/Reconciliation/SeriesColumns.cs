using System.Globalization;
using System.Text.RegularExpressions;
using Curvecast.IO;
using Curvecast.IO.Tables;
using Curvecast.Reconciliation;

namespace Curvecast.Cli.Commands.Reconciliation;

/// <summary>Finds a table's columns a1, a2, ..., b1, b2, ... by their numbers, in any order.</summary>
internal sealed partial class SeriesColumns
{
    private readonly Table _table;
    private readonly Dictionary<(char Kind, int Point), int> _columns = [];
    private readonly List<int> _others = [];

    private SeriesColumns(Table table)
    {
        _table = table;
        foreach (var (column, name) in table.Header.Names.Index())
        {
            if (SeriesName().Match(name) is not { Success: true } match)
            {
                _others.Add(column);
                continue;
            }

            var (kind, point) = (char.ToLowerInvariant(name[0]), int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture));
            if (point == 0)
            {
                throw Error($"there is a column {name}, but points count from 1. Number the columns from {kind}1.");
            }

            if (!_columns.TryAdd((kind, point), column))
            {
                throw Error($"column {kind}{point} occurs twice. Remove or rename one.");
            }

            Points = Math.Max(Points, point);
        }
    }

    /// <summary>The highest point that has a column.</summary>
    public int Points { get; }

    /// <summary>The columns that are no series.</summary>
    public IReadOnlyList<int> Others => _others;

    /// <summary>Reads the table at a path, which must have series.</summary>
    public static T Read<T>(string path, ReadOptions options, Func<Table, SeriesColumns, T> read) =>
        TableFile.Read(path, options, header => header.Names.Any(IsSeries), "columns such as a2 and b1", table => read(table, new SeriesColumns(table)));

    public static bool IsSeries(string name) => SeriesName().IsMatch(name);

    /// <summary>A series' column, or -1.</summary>
    public int Find(char kind, int point) => _columns.GetValueOrDefault((kind, point), -1);

    /// <summary>Whether every level (a) or every increment (b) has a column.</summary>
    public bool HasAll(char kind, Representation curve) => Enumerable.Range(1, curve.Points).All(point => Locate(kind, point, curve) >= 0);

    /// <summary>The columns of every level (a) or every increment (b).</summary>
    public int[] All(char kind, Representation curve)
    {
        if (Points > curve.Points)
        {
            throw Error($"the columns go up to point {Points}, but the forecasts have {curve.Points} points. Give files of the same curve.");
        }

        return [.. Enumerable.Range(1, curve.Points).Select(point => Locate(kind, point, curve) is var column and >= 0 ? column
            : throw Error($"column {kind}{point} is missing from a curve of {curve.Points} points. Add it, or rename any column that only looks like a series."))];
    }

    /// <summary>The columns of all 2n - 1 series, in the library's order.</summary>
    public int[] All(Representation curve)
    {
        var increments = All('b', curve);
        return [.. All('a', curve).Where((_, point) => point != curve.Start - 1), .. increments];
    }

    // Not the header's own keys: those drop punctuation, and would take pandas' name for a repeated b1, "b1.1", as b11.
    [GeneratedRegex(@"^[abAB][ _]?([0-9]{1,9})\s*(?:[(\[].*[)\]])?$")]
    private static partial Regex SeriesName();

    private InputException Error(string message) => new($"{_table.Name}, header: {message}");

    // At the start, the level and the increment are one series, so either column will do.
    private int Locate(char kind, int point, Representation curve) =>
        point != curve.Start ? Find(kind, point) : Find(kind, point) is var own and >= 0 ? own : Find(kind == 'a' ? 'b' : 'a', point);
}
