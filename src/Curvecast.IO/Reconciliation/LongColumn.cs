using System.Globalization;
using Curvecast.IO.Tables;

namespace Curvecast.IO.Reconciliation;

/// <summary>One column of a <see cref="LongTable"/>, as numbers and as text, until its part is known.</summary>
internal sealed class LongColumn(string name, bool keepsText)
{
    private readonly HashSet<string> _distinct = [];
    private readonly List<string?> _texts = [];
    private int _numberCount;
    private int _wordCount;

    public string Name => name;

    /// <summary>The name in lower case, with only its letters and digits.</summary>
    public string Key { get; } = new Header([name]).Keys[0];

    /// <summary>NaN where the cell is no number.</summary>
    public List<double> Numbers { get; } = [];

    public bool IsNumeric => _numberCount > _wordCount;

    public bool IsEmpty => _numberCount + _wordCount == 0;

    /// <summary>The complaint about the first cell that is neither a number nor missing.</summary>
    public InputException? NotANumber { get; private set; }

    public string Text(int row) => _texts[row] ?? Numbers[row].ToString(CultureInfo.InvariantCulture);

    public void Add(Table table, int column)
    {
        var text = table.Span(column);
        if (table.TryNumber(column, out var number))
        {
            _numberCount++;
            Numbers.Add(number);
            _texts.Add(keepsText ? text.ToString() : null);
            return;
        }

        if (!NumberText.IsMissing(text))
        {
            _wordCount++;
            NotANumber ??= table.NotANumber(column);
        }

        // Names and dates repeat on most rows, so each is held once.
        if (!_distinct.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var held))
        {
            held = text.ToString();
            _distinct.Add(held);
        }

        Numbers.Add(double.NaN);
        _texts.Add(held);
    }
}
