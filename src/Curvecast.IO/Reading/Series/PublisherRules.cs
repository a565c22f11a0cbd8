using Curvecast.Curves;

namespace Curvecast.IO.Series;

/// <summary>What a publisher means by its tables but does not write in them. As it stands, it knows nothing.</summary>
internal class PublisherRules
{
    public virtual IReadOnlyList<Tag> Tags(IReadOnlyList<Tag> ofRow) => ofRow;

    /// <summary>The zone of the rows with these tags.</summary>
    public virtual MarketCalendar? Zone(IReadOnlyList<Tag> ofRow) => null;

    /// <summary>Whether a column's values are for the interval that ends at the row's time.</summary>
    public virtual bool EndsAtStamp(string heading) => false;

    public virtual Notice? Caveat(string heading) => null;
}
