namespace Curvecast.IO.Tables;

/// <summary>The raw rows of a text file, a sheet or a Parquet file.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>The current row's line in the file, from 1.</summary>
    public long Line { get; protected set; }

    /// <summary>The number of cells in the current row.</summary>
    public int Count { get; protected set; }

    /// <summary>Whether blank rows, comments and repeated headers can occur.</summary>
    public virtual bool IsFreeForm => true;

    /// <summary>Whether this is plain text, which shows no sign of its own of being cut short.</summary>
    public virtual bool IsText => false;

    /// <summary>Whether the text read so far stops without a line break.</summary>
    public virtual bool EndsMidLine => false;

    /// <summary>What 1.500 must mean when nothing else in the file tells.</summary>
    public virtual DecimalMark? ImpliedMark => null;

    /// <summary>The code page that the text read so far was taken to be in, if that was a guess.</summary>
    public virtual string? GuessedEncoding => null;

    public virtual IReadOnlyDictionary<string, string> Metadata => System.Collections.ObjectModel.ReadOnlyDictionary<string, string>.Empty;

    public abstract bool MoveNext();

    /// <summary>A cell without its quotes and the spaces around it, valid until the next row.</summary>
    public abstract ReadOnlySpan<char> Text(int column);

    /// <summary>Gives a cell that the file stores as a number rather than as text.</summary>
    public virtual bool TryGetStoredNumber(int column, out double value)
    {
        value = 0;
        return false;
    }

    /// <summary>Adds the rows after the current one to a streak for as long as that is quick, and moves past them.</summary>
    public virtual void Extend(RowStreak streak, DecimalMark? mark)
    {
    }

    /// <summary>The same rows from the start, to look ahead.</summary>
    public abstract Rows Restart();

    public abstract void Dispose();
}
