namespace Rowan.Web.Tests;

public sealed class ColumnPickerTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task Five_columns_of_855_are_picked_by_search()
    {
        string fields = string.Join(',', Enumerable.Range(0, 45).Select(field => $"\"f{field}x\":{field}"));
        string record =
            $"{{{string.Join(',', Enumerable.Range(0, 19).Select(group => $"\"g{group}\":{{{fields}}}"))}}}";
        await PasteAsync($"[{record},{record}]");
        await ShowColumnsAsync();
        await Expect(Page.Locator("#columns li")).ToHaveCountAsync(19);
        await Button("g18 45 of 45 columns").ClickAsync();
        await Expect(Field("g18.f44x")).ToBeCheckedAsync();

        await Field("Search columns").FillAsync("g0.f1x, G3.f7x, g9.f0x, g18.f43x, g18.f44x");
        await Button("Only these").ClickAsync();
        await Expect(Page.Locator("#ticked")).ToHaveTextAsync("5 of 855 ticked");
        Assert.StartsWith("g0.f1x,g3.f7x,g9.f0x,g18.f43x,g18.f44x\n1,7,0,43,44\n", await DownloadTextAsync());
    }

    [Fact]
    public async Task Columns_are_moved_by_dragging_and_by_keys()
    {
        await PasteAsync("""[{"a":1,"b":2,"c":3,"d":4}]""");
        await ShowColumnsAsync();
        await Page.Locator("[data-name=d] .grip").DragToAsync(Page.Locator("[data-name=b] .grip"));
        await Button("Move a down").PressAsync("Enter");
        await Page.Keyboard.PressAsync("Enter");
        Assert.Equal("d,b,a,c\n4,2,1,3\n", await DownloadTextAsync());
    }

    [Fact]
    public async Task A_tables_columns_are_ticked_and_typed()
    {
        await PasteAsync("id,zip,note\n1,10117,a\n2,20095,b\n");
        await ShowColumnsAsync();
        await Field("note").UncheckAsync();
        await Field("Type of zip").SelectOptionAsync("text");
        Assert.Contains("{\"id\":1,\"zip\":\"10117\"},", await DownloadTextAsync("Download JSON"));
        await Button("None").ClickAsync();
        await Expect(Button("Download JSON")).ToBeDisabledAsync();
    }
}
