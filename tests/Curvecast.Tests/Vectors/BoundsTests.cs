using Curvecast.Vectors;

namespace Curvecast.Tests.Vectors;

public class BoundsTests
{
    private const string NeedsAssertions = "Assertions are on only in the Checked and Debug configurations.";

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(13)]
    public unsafe void A_write_just_past_a_guarded_block_is_caught(int length)
    {
        var arena = new Arena(isGuarded: true);
        var block = arena.Allocate<double>(length);
        var neighbour = arena.Allocate<double>(8);
        block.Span.Fill(1);
        arena.CheckGuards();
        Assert.True(double.IsNaN(block.Start[length]));

        block.Start[length] = 1;

        Assert.Contains("Block 0", Assert.Throws<InvalidOperationException>(arena.CheckGuards).Message);
        Assert.Equal(new double[8], neighbour.Span.ToArray());
    }

    [Fact]
    public void Indexes_and_slices_outside_a_block_or_list_are_asserted()
    {
        Assert.SkipUnless(Arena.IsCheckedBuild, NeedsAssertions);
        var arena = new Arena();
        var rows = arena.AllocateRows<double>(2, 8);

        AssertRefused("index is outside the block", () => rows[0][8] = 1);
        AssertRefused("slice is outside the block", () => rows[0].Slice(1, 8));
        AssertRefused("row is outside the list", () => rows[2].Clear());
        AssertRefused("row is shorter", () => rows[0] = rows[1][1..]);
        AssertRefused("row has not been set", () => arena.AllocateRowList<double>(1, 8)[0].Clear());
        arena.CheckGuards();
    }

    [Fact]
    public void The_kernels_assert_their_length_and_overlap_rules()
    {
        Assert.SkipUnless(Arena.IsCheckedBuild, NeedsAssertions);
        var arena = new Arena();
        var rows = arena.AllocateRows<double>(4, 24);

        AssertRefused("would be cut", () => Kernels.AddTwo(1, rows[0], 1, rows[1], rows[2][..7]));
        AssertRefused("shorter than the width", () => Kernels.AddTwo(1, rows[0][..8], 1, rows[1], rows[2]));
        AssertRefused("partly overlaps", () => Kernels.AddTwo(1, rows[0][1..], 1, rows[1], rows[0][..8]));
        AssertRefused("too few or too short", () => Kernels.Dots(rows, new double[8], new double[5]));
        AssertRefused("too few or too short", () => Kernels.Multiply(rows, rows, 24, rows, offset: 8));
        arena.CheckGuards();
    }

    private static void AssertRefused(string cause, Action action) => Assert.Contains(cause, Assert.ThrowsAny<Exception>(action).Message);
}
