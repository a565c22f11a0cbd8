using System.Runtime.ExceptionServices;

namespace Curvecast;

internal static class Parallelism
{
    /// <summary>Runs <c>body(index, worker)</c> for every index. A worker's number picks its scratch space.</summary>
    /// <remarks>If several indices fail, the lowest one's exception is thrown, so errors do not depend on timing.</remarks>
    public static void For(int count, int threads, Action<int, int> body)
    {
        var next = -1;
        var failedAt = int.MaxValue;
        ExceptionDispatchInfo? failure = null;
        var gate = new Lock();

        void Work(int worker)
        {
            while (Volatile.Read(ref failedAt) == int.MaxValue && Interlocked.Increment(ref next) is var index && index < count)
            {
                try
                {
                    body(index, worker);
                }
                catch (Exception exception)
                {
                    lock (gate)
                    {
                        if (index < failedAt)
                        {
                            (failedAt, failure) = (index, ExceptionDispatchInfo.Capture(exception));
                        }
                    }
                }
            }
        }

        var workers = Math.Max(1, Math.Min(threads, count));
        Parallel.For(0, workers, new ParallelOptions { MaxDegreeOfParallelism = workers }, Work);
        failure?.Throw();
    }
}
