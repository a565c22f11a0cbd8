using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Curvecast.Curves;
using Curvecast.Forecasting;
using Curvecast.Impacts;

namespace Curvecast.IO.Runs;

/// <summary>
/// Hashes what was read rather than the files, so that inputs may be moved, zipped or imported between attempts.
/// Days after a run's last cannot change its results and are left out, so that a data folder may grow.
/// </summary>
internal static class Fingerprint
{
    private const int HashesPerAuction = 7;

    /// <summary>Two builds between releases can bear one version, so this goes by the assemblies' own identities.</summary>
    public static ulong Program { get; } = Digest.Of([typeof(Market).Module.ModuleVersionId, typeof(Fingerprint).Module.ModuleVersionId]);

    public static string Of(Market market, DateOnly lastDay, int threads)
    {
        var auctions = market.Auctions.TakeWhile(auction => auction.Day <= lastDay).ToArray();
        var hashes = new ulong[auctions.Length * HashesPerAuction];
        Parallelism.For(auctions.Length, threads, (index, _) => Describe(auctions[index], hashes.AsSpan(index * HashesPerAuction)));
        return Convert.ToHexStringLower(XxHash128.Hash(MemoryMarshal.AsBytes(hashes.AsSpan())));
    }

    public static string Of(IEnumerable<Regressor> regressors, DateOnly lastDay)
    {
        var hash = new XxHash128();
        foreach (var regressor in regressors)
        {
            // A sum, because observations come in any order.
            var sum = 0UL;
            foreach (var observation in regressor.Observations)
            {
                sum += DateOnly.FromDateTime(observation.Start) <= lastDay ? Of(observation) : 0;
            }

            var name = Digest.Of<byte>(Encoding.UTF8.GetBytes(regressor.Name));
            hash.Append(MemoryMarshal.AsBytes<ulong>([(ulong)regressor.Timing, name, sum]));
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <summary>Null if the price is the curves' crossing.</summary>
    public static string? OfPublishedPrices(Market market, DateOnly lastDay)
    {
        if (market.PublishedPriceName is null)
        {
            return null;
        }

        var auctions = market.Auctions.TakeWhile(auction => auction.Day <= lastDay);
        long[] prices = [.. auctions.Select(auction => auction.PublishedPrice is { } price ? BitConverter.DoubleToInt64Bits(price) : -1)];
        return Convert.ToHexStringLower(XxHash128.Hash(MemoryMarshal.AsBytes(prices.AsSpan())));
    }

    /// <summary>
    /// An area's own curves on the days that a run's impacts draw on or are scored on. Null if there are none.
    /// </summary>
    public static string? OfAreaCurves(Market market, DateOnly firstDay, DateOnly lastDay, int threads)
    {
        var auctions = market.Area is null ? [] : market.Between(firstDay.AddDays(-ImpactForecast.PastDays), lastDay);
        var days = auctions.Where(auction => auction.AreaGroups is not null).GroupBy(auction => auction.Day).ToArray();
        ulong Add(ulong digest, Auction auction) =>
            market.OwnGroup(auction) is { Supply.Hashes: var supply, Demand.Hashes: var demand }
                ? Digest.Join(digest, (ulong)auction.Period, supply.Prices, supply.Volumes, demand.Prices, demand.Volumes)
                : Digest.Join(digest, (ulong)auction.Period);

        // A day for each thread, since this is where each day's file is first read for them.
        var digests = new ulong[days.Length];
        Parallelism.For(days.Length, threads, (index, _) =>
            digests[index] = days[index].Aggregate((ulong)days[index].Key.DayNumber, Add));
        return days.Length == 0 ? null : Digest.Join(digests).ToString("x16", CultureInfo.InvariantCulture);
    }

    /// <summary>When each value was issued, and the gate that decides which issues count. Null if no value has an issue time.</summary>
    public static string? OfIssueTimes(IEnumerable<Regressor> regressors, TimeOnly gateClosure, DateOnly lastDay)
    {
        ulong? sum = null;
        foreach (var (index, regressor) in regressors.Index())
        {
            foreach (var observation in regressor.Observations)
            {
                if (observation.Issued is { } issued && DateOnly.FromDateTime(observation.Start) <= lastDay)
                {
                    var value = BitConverter.DoubleToInt64Bits(observation.Value);
                    sum = (sum ?? 0) + Digest.Of([index, observation.Start.Ticks, value, issued.Ticks, gateClosure.Ticks]);
                }
            }
        }

        return sum?.ToString("x16", CultureInfo.InvariantCulture);
    }

    /// <summary>A file counts by its forecasts. Code counts by its build and by the text that shows its parameters.</summary>
    public static string? OfModels(IBaseModel[] models, DateOnly lastDay)
    {
        if (models.Length == 0)
        {
            return null;
        }

        var hashes = Array.ConvertAll(models, model => model is BaseForecastFile file
            ? file.Hash(lastDay)
            : Digest.Of($"{model.GetType().Module.ModuleVersionId} {model}"));
        return Digest.Join(hashes).ToString("x16", CultureInfo.InvariantCulture);
    }

    public static ulong Of(Observation observation) =>
        Digest.Of([observation.Start.Ticks, observation.Minutes, BitConverter.DoubleToInt64Bits(observation.Value)]);

    public static ulong Of(Auction auction)
    {
        Span<ulong> hashes = stackalloc ulong[HashesPerAuction];
        Describe(auction, hashes);
        return Digest.Join(hashes);
    }

    private static void Describe(Auction auction, Span<ulong> hashes)
    {
        var (day, period, minutes, supply, demand) = auction;
        hashes[0] = (ulong)day.DayNumber;
        hashes[1] = Digest.Of([period, minutes]);
        hashes[2] = Digest.Of([(int)supply.Interpolation, (int)demand.Interpolation]);
        (hashes[3], hashes[4]) = supply.Hashes;
        (hashes[5], hashes[6]) = demand.Hashes;
    }
}
