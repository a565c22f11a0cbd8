using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Curvecast.Vectors;

/// <summary>One vector register of numbers. Kernels are written once against this and compiled for each width.</summary>
internal unsafe interface IPack<T, TNumber>
    where T : struct, IPack<T, TNumber>
    where TNumber : unmanaged
{
    static abstract int Count { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T Broadcast(TNumber value);

    static abstract T Load(TNumber* source);

    static abstract void Store(T value, TNumber* destination);

    static abstract T MultiplyAdd(T left, T right, T addend);

    static abstract T Max(T left, T right);

    static abstract T Abs(T values);

    /// <summary>A bit for each lane whose magnitude exceeds the limit.</summary>
    static abstract ulong MagnitudesAbove(T values, T limit);

    static abstract TNumber Sum(T values);
}

/// <summary>512 bits, which <see cref="Vector{T}"/> does not use unless asked.</summary>
internal readonly unsafe struct WidePack<TNumber>(Vector512<TNumber> lanes) : IPack<WidePack<TNumber>, TNumber>
    where TNumber : unmanaged
{
    private readonly Vector512<TNumber> _lanes = lanes;

    public static int Count => Vector512<TNumber>.Count;

    public static WidePack<TNumber> operator +(WidePack<TNumber> left, WidePack<TNumber> right) => new(left._lanes + right._lanes);

    public static WidePack<TNumber> operator -(WidePack<TNumber> left, WidePack<TNumber> right) => new(left._lanes - right._lanes);

    public static WidePack<TNumber> operator *(WidePack<TNumber> left, WidePack<TNumber> right) => new(left._lanes * right._lanes);

    public static WidePack<TNumber> operator /(WidePack<TNumber> left, WidePack<TNumber> right) => new(left._lanes / right._lanes);

    public static WidePack<TNumber> Broadcast(TNumber value) => new(Vector512.Create(value));

    public static WidePack<TNumber> Load(TNumber* source) => new(Vector512.Load(source));

    public static void Store(WidePack<TNumber> value, TNumber* destination) => value._lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WidePack<TNumber> MultiplyAdd(WidePack<TNumber> left, WidePack<TNumber> right, WidePack<TNumber> addend)
    {
        // The instruction has no generic form. The compiler keeps only the branch for this type.
        if (typeof(TNumber) == typeof(float))
        {
            var singles = Vector512.MultiplyAddEstimate(left.As<float>(), right.As<float>(), addend.As<float>());
            return new(singles.As<float, TNumber>());
        }

        var doubles = Vector512.MultiplyAddEstimate(left.As<double>(), right.As<double>(), addend.As<double>());
        return new(doubles.As<double, TNumber>());
    }

    public static WidePack<TNumber> Max(WidePack<TNumber> left, WidePack<TNumber> right) =>
        new(Vector512.MaxNative(left._lanes, right._lanes));

    public static WidePack<TNumber> Abs(WidePack<TNumber> values) => new(Vector512.Abs(values._lanes));

    public static ulong MagnitudesAbove(WidePack<TNumber> values, WidePack<TNumber> limit) =>
        Vector512.GreaterThan(Vector512.Abs(values._lanes), limit._lanes).ExtractMostSignificantBits();

    public static TNumber Sum(WidePack<TNumber> values) => Vector512.Sum(values._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<TOther> As<TOther>() => _lanes.As<TNumber, TOther>();
}

/// <summary>Whatever width the processor has: AVX2, SSE or NEON.</summary>
internal readonly unsafe struct PortablePack<TNumber>(Vector<TNumber> lanes) : IPack<PortablePack<TNumber>, TNumber>
    where TNumber : unmanaged
{
    private readonly Vector<TNumber> _lanes = lanes;

    public static int Count => Vector<TNumber>.Count;

    public static PortablePack<TNumber> operator +(PortablePack<TNumber> left, PortablePack<TNumber> right) =>
        new(left._lanes + right._lanes);

    public static PortablePack<TNumber> operator -(PortablePack<TNumber> left, PortablePack<TNumber> right) =>
        new(left._lanes - right._lanes);

    public static PortablePack<TNumber> operator *(PortablePack<TNumber> left, PortablePack<TNumber> right) =>
        new(left._lanes * right._lanes);

    public static PortablePack<TNumber> operator /(PortablePack<TNumber> left, PortablePack<TNumber> right) =>
        new(left._lanes / right._lanes);

    public static PortablePack<TNumber> Broadcast(TNumber value) => new(new Vector<TNumber>(value));

    public static PortablePack<TNumber> Load(TNumber* source) => new(Vector.Load(source));

    public static void Store(PortablePack<TNumber> value, TNumber* destination) => value._lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortablePack<TNumber> MultiplyAdd(PortablePack<TNumber> left, PortablePack<TNumber> right, PortablePack<TNumber> addend)
    {
        // The instruction has no generic form. The compiler keeps only the branch for this type.
        if (typeof(TNumber) == typeof(float))
        {
            var singles = Vector.MultiplyAddEstimate(left.As<float>(), right.As<float>(), addend.As<float>());
            return new(singles.As<float, TNumber>());
        }

        var doubles = Vector.MultiplyAddEstimate(left.As<double>(), right.As<double>(), addend.As<double>());
        return new(doubles.As<double, TNumber>());
    }

    public static PortablePack<TNumber> Max(PortablePack<TNumber> left, PortablePack<TNumber> right) =>
        new(Vector.MaxNative(left._lanes, right._lanes));

    public static PortablePack<TNumber> Abs(PortablePack<TNumber> values) => new(Vector.Abs(values._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MagnitudesAbove(PortablePack<TNumber> values, PortablePack<TNumber> limit)
    {
        var above = Vector.GreaterThan(Vector.Abs(values._lanes), limit._lanes);
        return Vector<byte>.Count == Vector128<byte>.Count ? above.AsVector128().ExtractMostSignificantBits()
            : Vector<byte>.Count == Vector256<byte>.Count ? above.AsVector256().ExtractMostSignificantBits()
            : above.AsVector512().ExtractMostSignificantBits();
    }

    public static TNumber Sum(PortablePack<TNumber> values) => Vector.Sum(values._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<TOther> As<TOther>() => _lanes.As<TNumber, TOther>();
}
