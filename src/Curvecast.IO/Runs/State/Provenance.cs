using System.Collections;
using System.Globalization;
using System.IO.Hashing;
using System.Reflection;
using System.Runtime.InteropServices;
using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.IO.Runs;

namespace Curvecast.IO.State;

/// <summary>All that a checkpoint was computed from. Each day is hashed by itself, so that a note can say which one changed.</summary>
/// <param name="Facts">The program, the settings and what is said of the market, by name.</param>
/// <param name="Days">A hash for each series and day.</param>
internal sealed record Provenance(Dictionary<string, string> Facts, Dictionary<string, Dictionary<DateOnly, ulong>> Days)
{
    private const string ProgramFact = "the version of Curvecast";
    private const string Curves = "the curves";
    private const string Prices = "the published prices";

    /// <summary>Two builds between releases can bear one version, so the assemblies' own identities are added.</summary>
    public static string Program { get; } =
        $"{RunManifest.CurrentProgram} {typeof(Forecaster).Module.ModuleVersionId} {typeof(Provenance).Module.ModuleVersionId}";

    public static Provenance Read(BinaryReader reader)
    {
        Dictionary<DateOnly, ulong> ReadDays() =>
            reader.ReadList(() => (DateOnly.FromDayNumber(reader.ReadInt32()), reader.ReadUInt64())).ToDictionary();

        var facts = reader.ReadList(() => (reader.ReadString(), reader.ReadString())).ToDictionary();
        return new Provenance(facts, reader.ReadList(() => (reader.ReadString(), ReadDays())).ToDictionary());
    }

    /// <summary>Hashes the market once, and returns the provenance of a checkpoint of any day.</summary>
    public static Func<DateOnly, Provenance> Of(RunInputs inputs, ForecastSettings settings, DateOnly firstDay)
    {
        var facts = FactsOf(inputs, settings, firstDay);
        var auctions = inputs.Market.Auctions.GroupBy(auction => auction.Day).ToArray();
        var curves = new (DateOnly Day, ulong Hash)[auctions.Length];
        Parallelism.For(auctions.Length, settings.Threads, (index, _) => curves[index] = (auctions[index].Key, HashCurves(auctions[index])));
        var priced = auctions.Where(day => day.Any(auction => auction.PublishedPrice is not null));

        // A series' delay is how many days before a checkpoint its last known value lies. Later values may come and go.
        List<(string Name, int Delay, Dictionary<DateOnly, ulong> Days)> all =
        [
            (Curves, 0, curves.ToDictionary()),
            (Prices, 0, priced.ToDictionary(day => day.Key, HashPrices)),
        ];
        var gate = new Gate(settings.GateClosure ?? inputs.Market.GateClosure);
        foreach (var alike in inputs.Regressors.GroupBy(regressor => regressor.Name))
        {
            all.AddRange(alike.Select((regressor, repeat) =>
            {
                var name = $"the values of '{regressor.Name}'{(repeat > 0 ? $" ({repeat + 1})" : "")}";
                return (name, Gate.Delay(regressor.Timing), HashValues(gate.Known(regressor)));
            }));
        }

        return last => new Provenance(
            facts,
            all.ToDictionary(series => series.Name, series => series.Days.Where(day => day.Key.AddDays(series.Delay) <= last).ToDictionary()));
    }

    /// <summary>Every setting of a record that can change a result. Reflection makes sure that a new one is not forgotten.</summary>
    public static IEnumerable<(string Name, string Value)> Describe(object settings) => settings.GetType()
        .GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
        .Where(setting => setting.Name != nameof(ForecastSettings.Threads))
        .Select(setting => ($"{settings.GetType().Name}.{setting.Name}", TextOf(setting.GetValue(settings))));

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Facts, fact =>
        {
            writer.Write(fact.Key);
            writer.Write(fact.Value);
        });
        writer.WriteList(Days, series =>
        {
            writer.Write(series.Key);
            writer.WriteList(series.Value, day =>
            {
                writer.Write(day.Key.DayNumber);
                writer.Write(day.Value);
            });
        });
    }

    /// <summary>What is different now, as a clause; null if the checkpoint of <paramref name="last"/> still holds.</summary>
    public string? ChangeIn(Provenance now, DateOnly last)
    {
        var facts = ChangedKeys(Facts, now.Facts);
        if (facts.Count > 0)
        {
            return $"{(facts.Contains(ProgramFact) ? ProgramFact : Phrases.Some(facts))} changed";
        }

        foreach (var (series, then) in Days)
        {
            // The outcome of the checkpoint's own day is expected to arrive after it.
            var awaited = series is Curves or Prices && !then.ContainsKey(last) ? last : default;
            var changed = ChangedKeys(then, now.Days[series]).FindAll(day => day != awaited);
            if (changed.Count > 0)
            {
                return $"{series} of {Phrases.Days(changed)} changed";
            }
        }

        return null;
    }

    private static List<TKey> ChangedKeys<TKey, TValue>(Dictionary<TKey, TValue> then, Dictionary<TKey, TValue> now)
        where TKey : notnull =>
        [.. then.Keys.Union(now.Keys).Where(key => !Equals(then.GetValueOrDefault(key), now.GetValueOrDefault(key)))];

    private static Dictionary<string, string> FactsOf(RunInputs inputs, ForecastSettings settings, DateOnly firstDay)
    {
        var market = inputs.Market;
        var facts = new Dictionary<string, string>
        {
            [ProgramFact] = Program,
            ["the state's first day"] = $"{firstDay:O}",
            ["the market"] = $"{market.Calendar.TimeZoneId} {market.PriceUnit} {market.Country} {market.GateClosure:O}",
            ["the price that is forecast"] = market.PublishedPriceName ?? "",
            ["the list of regressors"] = string.Join('\n', inputs.Regressors.Select(regressor => $"{regressor.Timing} {regressor.Name}")),
        };

        foreach (var (name, value) in Describe(settings))
        {
            facts[name] = value;
        }

        return facts;
    }

    private static string TextOf(object? value) => value switch
    {
        string text => text,
        IEnumerable items => string.Join('\n', items.Cast<object>().Select(TextOf)),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static ulong HashCurves(IEnumerable<Auction> day)
    {
        var hash = new XxHash3();
        foreach (var auction in day)
        {
            foreach (var curve in (ReadOnlySpan<BidCurve>)[auction.Supply, auction.Demand])
            {
                ReadOnlySpan<int> shape = [auction.Period, auction.PeriodMinutes, (int)curve.Interpolation, curve.Prices.Length];
                hash.Append(MemoryMarshal.AsBytes(shape));
                hash.Append(MemoryMarshal.AsBytes(curve.Prices));
                hash.Append(MemoryMarshal.AsBytes(curve.Volumes));
            }
        }

        return hash.GetCurrentHashAsUInt64();
    }

    private static ulong HashPrices(IEnumerable<Auction> day) =>
        XxHash3.HashToUInt64(MemoryMarshal.AsBytes<double>([.. day.Select(auction => auction.PublishedPrice ?? double.NaN)]));

    private static Dictionary<DateOnly, ulong> HashValues(IEnumerable<Observation> observations)
    {
        var days = new Dictionary<DateOnly, ulong>();
        foreach (var (start, minutes, value) in observations)
        {
            var hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes<long>([start.Ticks, minutes, BitConverter.DoubleToInt64Bits(value)]));

            // A sum, because observations come in any order.
            CollectionsMarshal.GetValueRefOrAddDefault(days, DateOnly.FromDateTime(start), out _) += hash;
        }

        return days;
    }
}
