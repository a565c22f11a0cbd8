using Curvecast.Vectors;

// Only the ridge solver still works on bare pointers, whose lengths cannot be checked.
namespace Curvecast.Vectors
{
    internal sealed unsafe partial class Arena
    {
        public double* Doubles(int count) => Allocate<double>(count).Start;

        public double** Rows(int count, int width) => AllocateRows<double>(count, width).Start;
    }

    internal static unsafe partial class Kernels
    {
        public static void Combine(double* start, double* weights, double** rows, int rowCount, int width, double* destination) =>
            Combine(new(start, start == null ? 0 : width), new(weights, rowCount), new(rows, rowCount, width), new(destination, width));

        public static void Dots(double** rows, int rowCount, double* vector, int width, double* destination) =>
            Dots(new(rows, rowCount, width), new(vector, width), new(destination, rowCount));
    }
}

namespace Curvecast.Regression
{
    internal sealed unsafe partial class InverseFactor
    {
        public bool TryAdd(double* correlations, double smallestRemainder) => TryAdd(new Block<double>(correlations, Width), smallestRemainder);

        public void Solve(double* vector, double* destination) => Solve(new Block<double>(vector, Width), new Block<double>(destination, Width));
    }
}
