using System.Text;
using PelletTwin.Adapters.Recordings;

namespace PelletTwin.Adapters.Tests.Recordings;

public abstract class RecordingTestBase : IDisposable
{
    /// <summary>What most files in these tests hold, however they spell it.</summary>
    protected const string Usual = "TT101 03-19 08:15:00=250.5, TT101 03-19 08:15:10=1251, TT102 03-19 08:15:00=-80.25, TT102 03-19 08:15:10=81";

    protected const string Plain = "Time,TT101,TT102\n2026-03-19 08:15:00,250.5,-80.25\n2026-03-19 08:15:10,1251,81\n";

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Every point in UTC, by tag and then in the order in which they are given.</summary>
    private protected static string Listed(Recording recording) => string.Join(", ", recording.Points()
        .Select(point => (recording.Tags.All[point.Tag].Name, point.Ticks, point.Value)).OrderBy(point => point.Name, StringComparer.Ordinal)
        .Select(point => FormattableString.Invariant($"{point.Name} {new DateTime(point.Ticks):MM-dd HH:mm:ss.FFF}={point.Value}")));

    private protected static string Warnings(Recording recording) => string.Join('\n', recording.WarningsAbout(recording.Tags.All));

    private protected Recording Open(string text, RecordingOptions? options = null) => Open(Encoding.UTF8.GetBytes(text), options);

    private protected Recording Open(byte[] bytes, RecordingOptions? options = null)
    {
        File.WriteAllBytes(Folder.Path("export.csv"), bytes);
        return new Recording([Folder.Path("export.csv")], options ?? RecordingOptions.Detect);
    }
}
