using System.Runtime.InteropServices;
using Curvecast.Curves;

namespace Curvecast.Forecasting;

/// <summary>Writes and reads the parts of a forecaster's state, bit for bit.</summary>
internal static class StateBytes
{
    public static void WriteDoubles(this BinaryWriter writer, ReadOnlySpan<double> values)
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    public static double[] ReadDoubles(this BinaryReader reader)
    {
        var values = new double[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public static void WriteCurve(this BinaryWriter writer, BidCurve curve)
    {
        writer.Write((byte)curve.Interpolation);
        writer.WriteDoubles(curve.Prices);
        writer.WriteDoubles(curve.Volumes);
    }

    public static BidCurve ReadCurve(this BinaryReader reader, Side side)
    {
        var interpolation = (Interpolation)reader.ReadByte();
        var prices = reader.ReadDoubles();
        return BidCurve.Create(side, interpolation, prices, reader.ReadDoubles());
    }
}
