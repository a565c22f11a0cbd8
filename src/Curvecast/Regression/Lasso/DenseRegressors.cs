using Curvecast.Vectors;

namespace Curvecast.Regression;

/// <summary>Regressors given column by column, with their correlations computed once for any number of responses.</summary>
internal sealed unsafe class DenseRegressors
{
    private readonly Arena _arena = new();
    private readonly double[][] _columns;
    private readonly double** _standardized;
    private readonly double** _correlations;
    private readonly int _height;
    private readonly int _variableCount;

    /// <summary>Takes each column's training rows followed by its value on the row to forecast.</summary>
    public DenseRegressors(double[][] columns)
    {
        _columns = columns;
        Rows = columns[0].Length - 1;
        Width = Kernels.RoundUp(columns.Length, Kernels.SingleStrip);
        _height = Kernels.RoundUp(Rows, Kernels.Lanes);
        _standardized = _arena.Rows(Width, _height);
        _correlations = _arena.Rows(Width, Width);
        for (var i = 0; i < columns.Length; i++)
        {
            _variableCount += Moments.Standardize(columns[i].AsSpan(0, Rows), new Span<double>(_standardized[i], _height)).Length > 0 ? 1 : 0;
            Kernels.Dots(_standardized, i + 1, _standardized[i], _height, _correlations[i]);
            for (var j = 0; j < i; j++)
            {
                _correlations[j][i] = _correlations[i][j];
            }
        }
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

        public override void CorrelateResponse(double* destination)
        {
            var standardized = new double[regressors._height];
            Moments.Standardize(response, standardized);
            fixed (double* values = standardized)
            {
                Kernels.Dots(regressors._standardized, Width, values, standardized.Length, destination);
            }
        }

        public override void Correlate(int variable, double* destination) =>
            new ReadOnlySpan<double>(regressors._correlations[variable], Width).CopyTo(new Span<double>(destination, Width));
    }
}
