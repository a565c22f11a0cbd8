namespace Curvecast.IO.Tables;

internal sealed partial class Table
{
    private DecimalMark? _mark = options.DecimalMark;

    /// <summary>The mark that the file's publisher uses, for when no number in the file shows one.</summary>
    public DecimalMark? UsualMark { get; set; }

    /// <summary>A finite number.</summary>
    public double Number(int column) => TryNumber(column, out var value) ? value : throw NotANumber(column);

    /// <summary>A finite number, or NaN where the cell is empty or holds a mark such as <c>NA</c> or <c>-</c>.</summary>
    public double NumberOrMissing(int column) =>
        TryNumber(column, out var value) ? value : NumberText.IsMissing(Span(column)) ? double.NaN : throw NotANumber(column);

    public int Integer(int column, int least, int most) =>
        TryNumber(column, out var value) && value >= least && value <= most && value == (int)value
            ? (int)value
            : throw Error(column, $"must be a whole number from {least} to {most}.");

    /// <summary>Takes the numbers of the current row and perhaps of more that have its keys. Read the keys first: the row is gone afterwards.</summary>
    public void ReadStreak(RowStreak streak)
    {
        for (var i = 0; i < streak.NumberColumns.Length; i++)
        {
            streak.Buffers[i][0] = Number(streak.NumberColumns[i]);
        }

        (streak.Count, streak.FirstLine) = (1, rows.Line);

        // Cells beyond the header must be checked row by row.
        if (rows.Count <= Header.Count)
        {
            rows.Extend(streak, _mark);
        }
    }

    public bool TryNumber(int column, out double value)
    {
        if ((uint)column < (uint)rows.Count && rows.TryGetStoredNumber(column, out value))
        {
            return double.IsFinite(value);
        }

        return _mark is { } mark ? NumberText.TryParse(Span(column), mark, out value) : TryFindMark(column, out value);
    }

    public InputException NotANumber(int column)
    {
        if (NumberText.MarkShownBy(Span(column)) is not { } mark)
        {
            return Error(column, "is not a finite number. Correct the cell.");
        }

        var unlike = options.DecimalMark is null ? "other numbers in the file. Write them all one way" : "what ReadOptions.DecimalMark says";
        return Error(column, $"has a decimal {(mark == DecimalMark.Point ? "point" : "comma")}, unlike {unlike}.");
    }

    private bool TryFindMark(int column, out double value)
    {
        var text = Span(column);
        if (!text.ContainsAny('.', ','))
        {
            return NumberText.TryParse(text, DecimalMark.Point, out value);
        }

        _mark = NumberText.MarkShownBy(text);
        if (_mark is null && NumberText.TryParse(text, DecimalMark.Point, out _))
        {
            var implied = text.Contains('.') ? rows.ImpliedMark : null;
            _mark = LookAheadForMark(column) ?? UsualMark ?? implied ?? throw Error(
                column,
                "may hold a decimal mark or a thousands separator, and no other number in the file tells. " +
                "Give ReadOptions.DecimalMark DecimalMark.Point or ReadOptions.DecimalMark DecimalMark.Comma.");
        }

        return NumberText.TryParse(text, _mark ?? DecimalMark.Point, out value);
    }

    /// <summary>The column itself is the best witness. Others count only if they agree.</summary>
    private DecimalMark? LookAheadForMark(int column)
    {
        const int EnoughWitnesses = 1000;
        var (points, commas) = (0, 0);
        using var ahead = rows.Restart();
        while (ahead.MoveNext() && (points + commas < EnoughWitnesses || Math.Min(points, commas) > 0))
        {
            for (var other = 0; other < ahead.Count && ahead.Line >= rows.Line; other++)
            {
                if (!ahead.TryGetStoredNumber(other, out _) && NumberText.MarkShownBy(ahead.Text(other)) is { } mark)
                {
                    if (other == column)
                    {
                        return mark;
                    }

                    points += mark == DecimalMark.Point ? 1 : 0;
                    commas += mark == DecimalMark.Comma ? 1 : 0;
                }
            }
        }

        return (points > 0) == (commas > 0) ? null : points > 0 ? DecimalMark.Point : DecimalMark.Comma;
    }
}
