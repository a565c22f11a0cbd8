using Curvecast.IO.Runs;

namespace Curvecast.IO.Tests.Runs;

public class ShardTests
{
    [Theory]
    [InlineData(184, 8)]
    [InlineData(10, 3)]
    [InlineData(5, 5)]
    public void Shards_are_even_blocks_that_cover_the_range_in_order(int days, int count)
    {
        var blocks = Enumerable.Range(1, count).Select(index => new Shard(index, count).Days(Samples.First, Samples.First.AddDays(days - 1))).ToArray();

        Assert.Equal(Enumerable.Range(0, days).Select(Samples.First.AddDays), blocks.SelectMany(block => block));
        Assert.All(blocks, block => Assert.InRange(block.Length, days / count, (days / count) + 1));
    }

    [Theory]
    [InlineData("0/4")]
    [InlineData("5/4")]
    [InlineData("2")]
    [InlineData("1/2/3")]
    [InlineData("-1/2")]
    public void A_malformed_shard_is_refused(string text) => Assert.Throws<InputException>(() => Shard.Parse(text));
}
