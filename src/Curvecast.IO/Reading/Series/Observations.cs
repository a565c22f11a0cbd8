using System.Collections;
using Curvecast.Forecasting;

namespace Curvecast.IO.Series;

/// <summary>Shows readings as observations. A copy would double the memory that a long table takes.</summary>
internal sealed class Observations(List<Reading> readings) : IReadOnlyList<Observation>
{
    public int Count => readings.Count;

    public Observation this[int index] => From(readings[index]);

    public IEnumerator<Observation> GetEnumerator() => readings.Select(From).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static Observation From(Reading reading) => new(reading.Start, reading.Minutes, reading.Value) { Issued = reading.Issued };
}
