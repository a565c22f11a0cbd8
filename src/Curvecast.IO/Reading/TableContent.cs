using Curvecast.IO.Tables;

namespace Curvecast.IO;

/// <summary>What was read from one table.</summary>
internal abstract class TableContent(Table table, string format)
{
    /// <summary>The file, and the sheet where there are several.</summary>
    public string Name { get; } = table.Name;

    public InputFile File { get; } = new(table.File.Name, format, table.File.Bytes);

    /// <summary>What the user should know, worded to follow the file's name.</summary>
    public List<string> Notes { get; } = [];
}
