using System.IO.Compression;
using System.Text;
using PelletTwin.Adapters.Recordings;
using PelletTwin.Adapters.Tables;
using PelletTwin.Input;

namespace PelletTwin.Adapters.Tests.Recordings;

/// <summary>One recording, as people, spreadsheets and failing loggers save it.</summary>
public sealed class SavedFormTests : RecordingTestBase
{
    [Theory]
    [InlineData("Time;TT101;TT102\r\n19.03.2026 08:15:00;250,5;-80,25\r\n19.03.2026 08:15:10;1.251;81\r\n")]
    [InlineData("Time\tTT101\tTT102\r3/19/26 8:15:00 AM\t250.5\t(80.25)\r3/19/26 8:15:10 AM\t1,251\t81\r")]
    [InlineData("Dryer export\nPrinted,2026-04-01 10:00\n\nTime,TT101,TT102,,\n,°C,°C,,\n2026-03-19 08:15:00, 250.5 ,−80.25,,\n,,,,\n2026-03-19 08:15:10,1 251,81,,\n")]
    [InlineData("Date|Time|TT101|TT102\n19 Mar 2026|08:15:10|1251|81\n19 Mar 2026|08:15|250.5|-80.25")]
    [InlineData("TT102,TT101,Time\n-80.25,250.5,46100.34375\nTT102,TT101,Time\n81,1251,46100.343865741\n")]
    public void A_resaved_file_gives_the_same_points(string text) => Assert.Equal(Usual, Listed(Open(text)));

    [Theory]
    [InlineData("utf-8", "Température")]
    [InlineData("utf-16", "Température")]
    [InlineData("utf-16BE", "Température")]
    [InlineData("windows-1252", "Température")]
    [InlineData("windows-1250", "Przepływ")]
    [InlineData("windows-1251", "Температура")]
    [InlineData("shift_jis", "入口温度")]
    [InlineData("shift_jis", "ガスセンサ")]
    public void The_encoding_is_found_with_or_without_a_mark(string name, string tag)
    {
        var encoding = TextEncodings.Named(name)!;
        var bytes = encoding.GetBytes(Plain.Replace("TT101", tag, StringComparison.Ordinal));

        Assert.All([bytes, [.. encoding.Preamble, .. bytes]], file => Assert.Equal(tag, Open(file).Tags.All[0].Name));
    }

    [Fact]
    public void A_whole_number_after_a_comma_is_no_fraction_of_a_second() =>
        Assert.Equal("A 03-19 08:15:00=1, A 03-19 08:15:10=2", Listed(Open("Time,A\n2026-03-19 08:15:00,1\n2026-03-19 08:15:10,2\n")));

    [Fact]
    public void A_stray_byte_in_a_name_is_reported() => Assert.Contains(
        "holds a damaged character", Warnings(Open([.. "Time,Tag,Value\n2026-03-19 08:15,Kühler,1.5\n2026-03-19 08:16,Kühler"u8, 0xFF, .. ",2.5\n"u8])));

    [Fact]
    public void Gzip_is_read_and_one_that_is_cut_short_is_refused()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Plain));
        }

        Assert.Equal(Usual, Listed(Open(packed.ToArray())));
        Assert.Contains("cut short", Assert.Throws<InputException>(() => Open(packed.ToArray()[..^12])).Message);
    }

    [Fact]
    public void A_workbook_is_read_with_its_own_dates_and_numbers() => Assert.Equal(Usual, Listed(Open(Workbook.Of(
        ["Time", "TT101", "TT102"], [new DateTime(2026, 3, 19, 8, 15, 0), 250.5, -80.25], [new DateTime(2026, 3, 19, 8, 15, 10), 1251.0, 81.0]))));

    [Theory]
    [InlineData("Time,A,B\n2026-03-19 8h,5,6\n2026-03-19 08:15:10,1,2\n2026-03-19 08:15:20,1,2\n", "line 2: a row without a readable time")]
    [InlineData("Time,A,B\n2026-03-19 08:15:10,1,2\n2026-02-30 08:15:15,5,6\n2026-03-19 08:15:20,1,2\n", "line 3: a row without a readable time")]
    [InlineData("Time,A,B\n2026-03-19 08:15:10,1,2\n2026-03-19 08:15:15,5,5,6\n2026-03-19 08:15:20,1,2\n", "line 3: a row with more cells")]
    [InlineData("Time,A,B\n2026-03-19 08:15:10,1,2\n2026-03-19 08:15:20,1,2\n2026-03-19 08:15:30,5", "line 4: the last row is cut short")]
    public void A_damaged_row_is_left_out_and_named(string text, string warning)
    {
        var recording = Open(text);

        Assert.Equal("A 03-19 08:15:10=1, A 03-19 08:15:20=1, B 03-19 08:15:10=2, B 03-19 08:15:20=2", Listed(recording));
        Assert.Contains(warning, Warnings(recording));
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("Time,A\n", "no rows of data")]
    [InlineData("Seconds,A\n0,1\n10,2\n", "no column holds dates and times")]
    [InlineData("Time,A\n2026-03-19 08:15:00,250,5\n2026-03-19 08:15:10,251,5\n", "export the file again with semicolons")]
    [InlineData("Time;A\n2026-03-19 08:15:00;1,234\n", "line 2: '1,234' could mean 1.234 or 1234")]
    [InlineData("\u0001\u0002\u0003\u0004 an archive of some program", "not a text table")]
    public void What_cannot_be_read_safely_is_refused_with_its_cause(string text, string cause) => Assert.Contains(cause, Assert.Throws<InputException>(() => Open(text)).Message);

    [Theory]
    [InlineData(true, 1.234)]
    [InlineData(false, 1234)]
    public void The_decimal_mark_setting_settles_a_doubt(bool isComma, double value) => Assert.Equal(
        value, Open("Time;A\n2026-03-19 08:15:00;1,234\n", new RecordingOptions { Table = new() { DecimalMark = isComma ? DecimalMark.Comma : DecimalMark.Point } }).Tags.All[0].Max);
}
