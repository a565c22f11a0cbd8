using System.Numerics.Tensors;

namespace Curvecast.Tests.Regression;

/// <summary>glmnet's problem solved the slow, plain way: coordinate descent on the design matrix, over the whole path.</summary>
internal static class PlainLasso
{
    /// <summary>Each column holds its training rows and then the row to forecast.</summary>
    public static (int Index, int Coefficients, double Forecast, double[] Residuals) Fit(IEnumerable<double[]> columns, double[] response)
    {
        var n = response.Length;
        var x = columns.Where(column => column.Take(n).Distinct().Count() > 1).Select(column =>
        {
            var mean = column.Take(n).Average();
            var sd = Math.Sqrt(column.Take(n).Average(value => (value - mean) * (value - mean)));
            return column.Select(value => (value - mean) / sd).ToArray();
        }).ToArray();
        var intercept = response.Average();
        var residuals = response.Select(value => value - intercept).ToArray();
        var beta = new double[x.Length];
        var largest = x.Max(column => Math.Abs(Gradient(column, residuals)));
        var (best, leastBic) = ((0, 0, intercept, residuals.ToArray()), n * Math.Log(residuals.Average(r => r * r)));
        for (var index = 1; index < 100; index++)
        {
            var lambda = largest * Math.Pow(n < x.Length ? 0.01 : 0.0001, index / 99.0);
            while (Sweep(x, beta, residuals, lambda, activeOnly: false) > 1e-11 * largest)
            {
                while (Sweep(x, beta, residuals, lambda, activeOnly: true) > 1e-11 * largest)
                {
                }
            }

            var df = beta.Count(b => b != 0);
            var bic = (n * Math.Log(residuals.Average(r => r * r))) + (df * Math.Log(n));
            if (bic < leastBic)
            {
                (best, leastBic) = ((index, df, intercept + x.Zip(beta, (column, b) => column[n] * b).Sum(), residuals.ToArray()), bic);
            }
        }

        return best;
    }

    private static double Sweep(double[][] x, double[] beta, double[] residuals, double lambda, bool activeOnly)
    {
        var change = 0.0;
        for (var j = 0; j < x.Length; j++)
        {
            if (activeOnly && beta[j] == 0)
            {
                continue;
            }

            var unpenalised = beta[j] + Gradient(x[j], residuals);
            var step = (Math.Sign(unpenalised) * Math.Max(0, Math.Abs(unpenalised) - lambda)) - beta[j];
            beta[j] += step;
            change = Math.Max(change, Math.Abs(step));
            TensorPrimitives.MultiplyAdd(x[j].AsSpan(0, residuals.Length), -step, residuals, residuals);
        }

        return change;
    }

    private static double Gradient(double[] column, double[] residuals) => TensorPrimitives.Dot(column.AsSpan(0, residuals.Length), residuals) / residuals.Length;
}
