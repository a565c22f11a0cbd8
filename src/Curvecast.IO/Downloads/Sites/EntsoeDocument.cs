using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Curvecast.IO.Downloads;

/// <summary>A value of one column over an interval, in UTC.</summary>
internal readonly record struct EntsoePoint(string Column, DateTime Start, TimeSpan Length, string Value);

/// <summary>One XML reply of ENTSO-E.</summary>
/// <param name="SeriesCount">How many time series it held, used or not.</param>
/// <param name="Points">Its values, with those that the reply leaves out as repeats put back.</param>
internal sealed record EntsoeDocument(int SeriesCount, List<EntsoePoint> Points)
{
    public static readonly TimeSpan Quarter = TimeSpan.FromMinutes(15);

    private static readonly TimeSpan LongestPeriod = TimeSpan.FromDays(400);

    public static EntsoeDocument Parse(byte[] body, EntsoeData data, string documentType)
    {
        ReplyCheck.RejectWebPage(body);
        try
        {
            using var reader = XmlReader.Create(new MemoryStream(body));
            var root = XElement.Load(reader);
            var isAskedFor = root.Name.LocalName is "GL_MarketDocument" or "Publication_MarketDocument"
                && (Text(root, "type") ?? documentType) == documentType
                && Text(root, "process.processType") is null or "A01";
            if (!isAskedFor)
            {
                throw new FetchException("the reply was not the day-ahead document asked for");
            }

            var all = Children(root, "TimeSeries").ToList();
            return new EntsoeDocument(all.Count, [.. all.SelectMany(series => PointsOf(series, data))]);
        }
        catch (Exception exception) when (exception is XmlException or FormatException or OverflowException)
        {
            throw new FetchException("the reply was cut short or malformed");
        }
    }

    private static IEnumerable<EntsoePoint> PointsOf(XElement series, EntsoeData data)
    {
        if (ColumnOf(series, data) is not { } column)
        {
            yield break;
        }

        var leavesOutRepeats = Text(series, "curveType") == "A03";
        foreach (var period in Children(series, "Period"))
        {
            var interval = Children(period, "timeInterval").FirstOrDefault() ?? throw new FormatException();
            var (start, end) = (Time(interval, "start"), Time(interval, "end"));
            var step = XmlConvert.ToTimeSpan(Required(period, "resolution"));
            if (step < Quarter || step.Ticks % Quarter.Ticks != 0 || end - start > LongestPeriod)
            {
                throw new FormatException();
            }

            var values = Children(period, "Point").ToLookup(
                point => XmlConvert.ToInt32(Required(point, "position")),
                point => Required(point, data == EntsoeData.Prices ? "price.amount" : "quantity"));
            string? value = null;
            for (var position = 1; start + (position * step) <= end; position++)
            {
                value = values[position].FirstOrDefault() ?? (leavesOutRepeats ? value : null);
                if (value is not null)
                {
                    var time = start + ((position - 1) * step);
                    yield return new EntsoePoint(column, time, step, MonthTable.IsNumber(value) ? value : throw new FormatException());
                }
            }
        }
    }

    /// <summary>Null for a series that is not wanted, such as the second auction of Germany and Austria.</summary>
    private static string? ColumnOf(XElement series, EntsoeData data)
    {
        if (data == EntsoeData.Prices)
        {
            var isCoupled = Text(series, "classificationSequence_AttributeInstanceComponent.position") is null or "1";
            var isDayAhead = Text(series, "contract_MarketAgreement.type") is null or "A01";
            var currency = string.Concat((Text(series, "currency_Unit.name") ?? "EUR").Where(char.IsAsciiLetter));
            return isCoupled && isDayAhead ? $"price_{currency.ToLowerInvariant()}_mwh" : null;
        }

        if (Text(series, "quantity_Measure_Unit.name") is not (null or "MAW"))
        {
            throw new FetchException("the reply's values were not in MW") { IsTransient = false };
        }

        var source = Children(series, "MktPSRType").Select(type => Text(type, "psrType")).FirstOrDefault();
        return (data, source) switch
        {
            (EntsoeData.Load, _) => "load_forecast_mw",
            (_, "B16") => "solar_forecast_mw",
            (_, "B18") => "wind_offshore_forecast_mw",
            (_, "B19") => "wind_onshore_forecast_mw",
            _ => null,
        };
    }

    /// <summary>The namespace changes with each edition of the schema, so only the local name counts.</summary>
    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    private static string? Text(XElement parent, string name) => Children(parent, name).FirstOrDefault()?.Value.Trim();

    private static string Required(XElement parent, string name) => Text(parent, name) ?? throw new FormatException();

    private static DateTime Time(XElement interval, string name) =>
        DateTimeOffset.Parse(Required(interval, name), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).UtcDateTime;
}
