using System.Numerics;
using System.Runtime.Intrinsics;

namespace Curvecast.Regression;

/// <summary>One vector register of doubles. Kernels are written once against this and compiled for each width.</summary>
internal unsafe interface IPack<T>
    where T : struct, IPack<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T Broadcast(double value);

    static abstract T Load(double* source);

    static abstract void Store(T value, double* destination);

    static abstract T MultiplyAdd(T left, T right, T addend);

    static abstract T Max(T left, T right);

    static abstract bool AnyMagnitudeAbove(T values, T limit);

    static abstract double Sum(T values);
}

/// <summary>512 bits, which <see cref="Vector{T}"/> does not use unless asked.</summary>
internal readonly unsafe struct WidePack(Vector512<double> lanes) : IPack<WidePack>
{
    private readonly Vector512<double> _lanes = lanes;

    public static int Count => Vector512<double>.Count;

    public static WidePack operator +(WidePack left, WidePack right) => new(left._lanes + right._lanes);

    public static WidePack operator -(WidePack left, WidePack right) => new(left._lanes - right._lanes);

    public static WidePack operator *(WidePack left, WidePack right) => new(left._lanes * right._lanes);

    public static WidePack operator /(WidePack left, WidePack right) => new(left._lanes / right._lanes);

    public static WidePack Broadcast(double value) => new(Vector512.Create(value));

    public static WidePack Load(double* source) => new(Vector512.Load(source));

    public static void Store(WidePack value, double* destination) => value._lanes.Store(destination);

    public static WidePack MultiplyAdd(WidePack left, WidePack right, WidePack addend) =>
        new(Vector512.MultiplyAddEstimate(left._lanes, right._lanes, addend._lanes));

    public static WidePack Max(WidePack left, WidePack right) => new(Vector512.MaxNative(left._lanes, right._lanes));

    public static bool AnyMagnitudeAbove(WidePack values, WidePack limit) => Vector512.GreaterThanAny(Vector512.Abs(values._lanes), limit._lanes);

    public static double Sum(WidePack values) => Vector512.Sum(values._lanes);
}

/// <summary>Whatever width the processor has: AVX2, SSE or NEON.</summary>
internal readonly unsafe struct PortablePack(Vector<double> lanes) : IPack<PortablePack>
{
    private readonly Vector<double> _lanes = lanes;

    public static int Count => Vector<double>.Count;

    public static PortablePack operator +(PortablePack left, PortablePack right) => new(left._lanes + right._lanes);

    public static PortablePack operator -(PortablePack left, PortablePack right) => new(left._lanes - right._lanes);

    public static PortablePack operator *(PortablePack left, PortablePack right) => new(left._lanes * right._lanes);

    public static PortablePack operator /(PortablePack left, PortablePack right) => new(left._lanes / right._lanes);

    public static PortablePack Broadcast(double value) => new(new Vector<double>(value));

    public static PortablePack Load(double* source) => new(Vector.Load(source));

    public static void Store(PortablePack value, double* destination) => value._lanes.Store(destination);

    public static PortablePack MultiplyAdd(PortablePack left, PortablePack right, PortablePack addend) =>
        new(Vector.MultiplyAddEstimate(left._lanes, right._lanes, addend._lanes));

    public static PortablePack Max(PortablePack left, PortablePack right) => new(Vector.MaxNative(left._lanes, right._lanes));

    public static bool AnyMagnitudeAbove(PortablePack values, PortablePack limit) => Vector.GreaterThanAny(Vector.Abs(values._lanes), limit._lanes);

    public static double Sum(PortablePack values) => Vector.Sum(values._lanes);
}
