using System.Numerics.Tensors;

namespace Curvecast.Reconciliation.Algebra;

/// <summary>A dense matrix whose rows are contiguous.</summary>
internal sealed class Matrix(int rows, int columns)
{
    private readonly double[] _values = new double[checked(rows * columns)];

    public int Rows => rows;

    public int Columns => columns;

    public Span<double> Values => _values;

    public ref double this[int row, int column] => ref _values[(row * columns) + column];

    public static Matrix From(double[,] source)
    {
        var matrix = new Matrix(source.GetLength(0), source.GetLength(1));
        Buffer.BlockCopy(source, 0, matrix._values, 0, Buffer.ByteLength(source));
        return matrix;
    }

    public static Matrix Diagonal(ReadOnlySpan<double> diagonal)
    {
        var matrix = new Matrix(diagonal.Length, diagonal.Length);
        for (var i = 0; i < diagonal.Length; i++)
        {
            matrix[i, i] = diagonal[i];
        }

        return matrix;
    }

    public Span<double> Row(int row) => _values.AsSpan(row * columns, columns);

    public ReadOnlyMemory<double>[] AllRows() =>
        [.. Enumerable.Range(0, rows).Select(row => new ReadOnlyMemory<double>(_values, row * columns, columns))];

    public double[] Diagonal() => [.. Enumerable.Range(0, rows).Select(i => this[i, i])];

    public Matrix Copy() => Times(1);

    public Matrix Times(double factor)
    {
        var product = new Matrix(rows, columns);
        TensorPrimitives.Multiply(_values, factor, product._values);
        return product;
    }

    public double[] Times(double[] vector) => [.. Enumerable.Range(0, rows).Select(row => TensorPrimitives.Dot<double>(Row(row), vector))];

    public Matrix Transposed()
    {
        var transposed = new Matrix(columns, rows);
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                transposed[column, row] = this[row, column];
            }
        }

        return transposed;
    }

    public double[,] ToArray()
    {
        var array = new double[rows, columns];
        Buffer.BlockCopy(_values, 0, array, 0, Buffer.ByteLength(_values));
        return array;
    }
}
