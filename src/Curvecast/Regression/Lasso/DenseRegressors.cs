using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>Regressors given column by column, with their correlations computed once for any number of responses.</summary>
internal sealed class DenseRegressors
{
    private readonly Arena _arena = new();
    private readonly double[][] _columns;
    private readonly RowList<double> _standardized;
    private readonly RowList<double> _correlations;
    private readonly int _height;
    private readonly int _variableCount;

    /// <summary>Takes each column's training rows followed by its value on the row to forecast.</summary>
    public DenseRegressors(double[][] columns)
    {
        _columns = columns;
        Rows = columns[0].Length - 1;
        Width = Kernels.RoundUp(columns.Length, Kernels.SingleStrip);
        _height = Kernels.RoundUp(Rows, Kernels.Lanes);
        _standardized = _arena.AllocateRows<double>(Width, _height);
        _correlations = _arena.AllocateRows<double>(Width, Width);
        for (var i = 0; i < columns.Length; i++)
        {
            var (_, length) = Moments.Standardize(columns[i].AsSpan(0, Rows), _standardized[i]);
            _variableCount += length > 0 ? 1 : 0;
            Kernels.Dots(_standardized, _standardized[i], _correlations[i][..(i + 1)]);
            for (var j = 0; j < i; j++)
            {
                _correlations[j][i] = _correlations[i][j];
            }
        }

        _arena.CheckGuards();
    }

    public int Rows { get; }

    public int Width { get; }

    public Design For(double[] response) => new DenseDesign(this, response);

    private sealed class DenseDesign(DenseRegressors regressors, double[] response) : Design
    {
        public override int Rows => regressors.Rows;

        public override int Width => regressors.Width;

        public override int VariableCount => regressors._variableCount;

        public override ReadOnlySpan<double> Response => response;

        public override ReadOnlySpan<double> Values(int variable) => regressors._columns[variable];

        public override void CorrelateResponse(Block<double> destination)
        {
            var standardized = new double[regressors._height];
            Moments.Standardize(response, standardized);
            Kernels.Dots(regressors._standardized, standardized, destination);
        }

        public override void Correlate(int variable, Block<double> destination) => regressors._correlations[variable].CopyTo(destination);
    }
}
