using Sylvan.Data.Csv;
using static PelletTwin.Service.Tests.Api.ServedPlant;

namespace PelletTwin.Service.Tests.Api;

public sealed class CsvTests
{
    [Fact]
    public async Task A_formula_in_a_tag_or_a_comment_stays_text()
    {
        await using var served = await new ServedPlant().StartAsync();
        await served.RunAsync(TimeSpan.FromMinutes(1));
        var alarm = await served.RaiseAsync("belt-fire", message: "-5 is low;@SUM(A1)", signal: "=1+1");
        (await served.PostAsync($"/api/alarms/{alarm.Id}/acknowledge", new { comment = "+1,\"two\"\n=3" })).EnsureSuccessStatusCode();
        (await served.PostAsync("/api/lines/line1/labs", new { sampled = served.Clock.GetUtcNow(), value = 9.5, comment = "=HYPERLINK(\"x\")" })).EnsureSuccessStatusCode();

        Assert.Equal(["'=1+1", "'=1+1"], await ColumnAsync(served, "/api/alarms/history.csv", "signal"));
        Assert.Equal(["'+1,\"two\"\n'=3", "'-5 is low;'@SUM(A1)"], await ColumnAsync(served, "/api/alarms/history.csv", "text"));
        Assert.Equal(["'=HYPERLINK(\"x\")"], await ColumnAsync(served, "/api/lines/line1/labs.csv", "comment"));
    }

    private static async Task<List<string>> ColumnAsync(ServedPlant served, string path, string column)
    {
        using var csv = CsvDataReader.Create(new StringReader(await served.Http.GetStringAsync(path, Token)));
        List<string> cells = [];
        while (csv.Read())
        {
            cells.Add(csv.GetString(csv.GetOrdinal(column)));
        }

        return cells;
    }
}
