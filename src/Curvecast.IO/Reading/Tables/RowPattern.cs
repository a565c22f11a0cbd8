using System.Runtime.CompilerServices;

namespace Curvecast.IO.Tables;

/// <summary>Matches lines of text against the first line of a <see cref="RowStreak"/>, in one pass over their characters.</summary>
internal sealed class RowPattern(char separator)
{
    private const int Ignored = -1;
    private const int Key = -2;

    private int[] _roles = [];
    private (int Start, int Length)[] _keys = [];
    private char[] _first = [];

    /// <summary>Takes the keys from a streak's first line; false if the line is not plain enough to go by.</summary>
    public bool Learn(ReadOnlySpan<char> line, int cells, RowStreak streak)
    {
        if (line.Count(separator) != cells - 1)
        {
            return false;
        }

        if (_roles.Length != cells || _first.Length < line.Length)
        {
            (_roles, _keys, _first) = (new int[cells], new (int, int)[cells], new char[2 * line.Length]);
        }

        line.CopyTo(_first);
        var column = 0;
        foreach (var cell in line.Split(separator))
        {
            _keys[column] = cell.GetOffsetAndLength(line.Length);
            _roles[column] = streak.KeyColumns.Contains(column) ? Key : Math.Max(Ignored, Array.IndexOf(streak.NumberColumns, column));
            column++;
        }

        return true;
    }

    /// <summary>Adds a line to the streak if it has the same keys and plain numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(ReadOnlySpan<char> line, char decimalMark, RowStreak streak)
    {
        var roles = _roles;
        for (var column = 0; column < roles.Length; column++)
        {
            int length;
            if (roles[column] >= 0)
            {
                length = NumberText.ParsePlainStart(line, decimalMark, out streak.Buffers[roles[column]][streak.Count]);
            }
            else if (roles[column] == Key)
            {
                var key = _first.AsSpan(_keys[column].Start, _keys[column].Length);
                length = line.StartsWith(key) ? key.Length : -1;
            }
            else
            {
                length = line.IndexOf(separator) is >= 0 and var end ? end : line.Length;
            }

            if (length == line.Length && column == roles.Length - 1)
            {
                streak.Count++;
                return true;
            }

            if ((uint)length >= (uint)line.Length || line[length] != separator)
            {
                return false;
            }

            line = line[(length + 1)..];
        }

        return false;
    }
}
