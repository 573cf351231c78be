using Rowan.Formats.Reading;
using Rowan.Input;
using Rowan.Running;

namespace Rowan.Csv;

/// <summary>A stream or file of CSV as a table input.</summary>
internal sealed class CsvSource(Run run, Source source) : ITableSource
{
    private readonly InputSet inputs = new(run, [source]);

    public async ValueTask<RowWindow> OpenAsync()
    {
        inputs.BeginPass();
        var options = (ToJsonOptions)run.Options;
        return await CsvWindow.OpenAsync(inputs[0].OpenText(), source.Name, options, run.Notes).ConfigureAwait(false);
    }

    public void Dispose() => inputs.Dispose();
}
