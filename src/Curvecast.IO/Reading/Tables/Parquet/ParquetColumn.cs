using System.Buffers;
using System.Globalization;

namespace Curvecast.IO.Tables;

/// <summary>One column of a row group, holding one batch of its rows. Batches, and the rows within them, are visited in order.</summary>
internal abstract class ParquetColumn : IDisposable
{
    /// <summary>The row of the group at which the batch starts; -1 before the first.</summary>
    public long BatchStart { get; private set; } = -1;

    /// <summary>Empty for a column of text. A null is NaN.</summary>
    public virtual ReadOnlySpan<double> Numbers => [];

    public void Load(long start, int rows)
    {
        Decode(start, rows);
        BatchStart = start;
    }

    public abstract string? Text(int row);

    /// <summary>How many rows from this one on, up to <paramref name="most"/>, are known to have its value.</summary>
    public abstract int CountEqual(int row, int most);

    public virtual void Dispose()
    {
    }

    protected abstract void Decode(long start, int rows);
}

/// <summary>The same text in every row.</summary>
internal sealed class ConstantColumn(string? text) : ParquetColumn
{
    public override string? Text(int row) => text;

    public override int CountEqual(int row, int most) => most;

    protected override void Decode(long start, int rows)
    {
    }
}

/// <summary>The same number in every row.</summary>
internal sealed class ConstantNumberColumn(double number) : ParquetColumn
{
    private double[] _numbers = [];

    public override ReadOnlySpan<double> Numbers => _numbers;

    public override string? Text(int row) => number.ToString(CultureInfo.InvariantCulture);

    public override int CountEqual(int row, int most) => most;

    public override void Dispose()
    {
        ArrayPool<double>.Shared.Return(_numbers);
        _numbers = [];
        base.Dispose();
    }

    protected override void Decode(long start, int rows)
    {
        if (_numbers.Length < rows)
        {
            _numbers = ArrayPool<double>.Shared.Rent(rows);
            Array.Fill(_numbers, number);
        }
    }
}
