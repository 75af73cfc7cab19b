using System.Text;
using PelletTwin.Adapters.LoadFiles;
using PelletTwin.Adapters.Recordings;
using PelletTwin.Input;

namespace PelletTwin.Adapters.Tests.Recordings;

/// <summary>Damaged files are read or refused, and never crash or hang a reader. PELLETTWIN_FUZZ sets the number of cases.</summary>
public sealed class FuzzTests : RecordingTestBase
{
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(60);

    private static readonly byte[][] Seeds =
    [
        .. LayoutTests.Exports.Values.Concat(
        [
            Plain,
            "Date;Sampled;Reported;Moisture\n19.03.2026;23:30;00:10;9,4 %\n26.10.2025;02:30;02:10;10\n",
            "Sampled,Reported,Moisture\n2026-03-19 23:30,2026-03-20 00:10,9.4\n2025-03-30 02:30,,9\n",
            "Specimen,\"1\"\n\nTime,Extension,Load\n(s),(mm),(kN)\n0,0,0\n1,\"0.5\",0.25\n2,1,\"1,500.5\"\n3,1.5,0.1\n",
            "A;A;B;B\nWeg;Kraft;Weg;Kraft\nmm;N;mm;N\n0;0;0;0\n1;2,5;1;3\n2;5;2;6\n3;1;;\n",
        ]).Select(Encoding.UTF8.GetBytes),
        Encoding.Unicode.GetBytes(Plain),
        Workbook.Of(["Time", "A", "B"], [new DateTime(2026, 3, 19, 8, 15, 0), 250.5, "Bad"], [new DateTime(2026, 3, 19, 8, 15, 10), 1.0, 2.0]),
    ];

    private static readonly string[] Tokens =
    [
        ",", ";", "\t", " ", "\"", "\n", "\r", "\0", "#", "-", "(", ")", "[", "]", ".", ":", "$", "%", "é", "\uFEFF", "0", "1e308", "-1e999", "NaN", "1,234", "99999999999999999999",
        "Time", "Value", "Quality", "Tag", "name", "ms", "kW", "sep=", "#group", "24:00:00", "31/12/99", "2199-12-31 23:59:60-14:00", "1900-01-01", "1773908100", "46100.5", "PM",
    ];

    [Fact]
    public async Task Damaged_files_are_read_or_refused()
    {
        var (cases, read) = (int.TryParse(Environment.GetEnvironmentVariable("PELLETTWIN_FUZZ"), out var asked) ? asked : 1500, 0);
        var (path, options) = (Folder.Path("fuzz.csv"), new RecordingOptions { Zone = LabFileTests.Plant.TimeZone });
        Action[] readers =
        [
            () => Listed(new Recording([path], options)),
            () => LabFile.Read(path, LabFileTests.Plant, options),
            () => LoadFile.Read(path, new LoadFileOptions()),
        ];
        var (faults, stop) = (new Dictionary<string, string>(), TestContext.Current.CancellationToken);
        foreach (var (index, random) in Draw.Cases(cases).Index())
        {
            var bytes = Enumerable.Range(0, random.Next(1, 6)).Aggregate(Seeds[index % Seeds.Length], (file, _) => Damage(file, random));
            await File.WriteAllBytesAsync(path, bytes, stop);
            foreach (var reader in readers)
            {
                var failure = await Record.ExceptionAsync(() => Task.Run(reader, stop).WaitAsync(Hang, stop));
                read += failure is null ? 1 : 0;
                if (failure is not (null or InputException))
                {
                    faults.TryAdd($"{failure}", $"Case {index + 1}: {Encoding.UTF8.GetString(bytes)}");
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Select(fault => $"{fault.Value}\n{fault.Key}")));
        Assert.True(read > cases / 3, $"Only {read} of {cases} files were read, so the cases do not reach far into the readers.");
    }

    private static byte[] Damage(byte[] file, Random random)
    {
        var from = random.Next(file.Length + 1);
        var to = Math.Min(file.Length, from + random.Next(random.Next(2) == 0 ? 4 : 60));
        var other = Seeds[random.Next(Seeds.Length)];
        var start = random.Next(other.Length);
        return random.Next(10) switch
        {
            0 => file[..from],
            1 => [.. file[..from], .. file[to..]],
            2 => [.. file[..to], .. file[from..]],
            3 => [.. file[..from], (byte)random.Next(256), .. file[Math.Min(file.Length, from + 1)..]],
            4 => [.. file[..from], .. other.Skip(start).Take(random.Next(120)), .. file[from..]],
            5 => [.. file, (byte)'\n', .. other],
            _ => [.. file[..from], .. Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]), .. file[(random.Next(2) == 0 ? from : to)..]],
        };
    }
}
