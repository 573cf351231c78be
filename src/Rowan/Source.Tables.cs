using Rowan.Csv;
using Rowan.Formats.Reading;
using Rowan.Running;

namespace Rowan;

public sealed partial class Source
{
    /// <summary>The input as a table.</summary>
    internal ITableSource AsTable(Run run) => new CsvSource(run, this);
}
