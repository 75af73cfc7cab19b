using PelletTwin.Adapters.LoadFiles;
using PelletTwin.Adapters.Press;
using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Press;
using PelletTwin.Input;
using PelletTwin.Physics.Press;
using PelletTwin.Service.Health;
using PelletTwin.Service.Live;
using PelletTwin.Storage;
using PelletTwin.Storage.Press;

namespace PelletTwin.Service.Press;

/// <summary>Takes each specimen that a testing machine exports into its folder, once.</summary>
internal sealed partial class TestFolderWatcher(FolderSettings settings, PressBook presses, LivePlant plant, Database database, TimeProvider clock, ILogger<TestFolderWatcher> log)
    : BackgroundService, IHealthSource
{
    private const int MostProblems = 20;
    private const int LongestProblem = 400;
    private readonly LivePress press = presses.Of(settings.Press);
    private readonly string line = settings.Press.Line.Id;
    private readonly ExportFolder folder = settings.Open(clock);

    // These are not stored, so that a restart with a corrected config tries them again.
    private readonly Dictionary<string, (ExportedFile File, string Why)> refused = [];
    private volatile HealthItem health = new(settings.Folder, HealthStatus.Ok, "Not read yet.");

    public IEnumerable<HealthItem> Check() => [health];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1), clock);
        var taken = database.Read(sql => PressLedger.Files(sql, line));
        do
        {
            try
            {
                await PollAsync(taken, stoppingToken);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or StorageException { IsDamage: false })
            {
                if (health.Detail != failure.Message)
                {
                    LogProblem(failure.Message);
                }

                health = new HealthItem(settings.Folder, HealthStatus.Degraded, failure.Message);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task PollAsync(Dictionary<string, (long Length, DateTimeOffset Written)> taken, CancellationToken cancellation)
    {
        var whole = folder.Poll(file => taken.GetValueOrDefault(file.Name) == (file.Length, file.Written) || refused.GetValueOrDefault(file.Name).File == file);
        foreach (var file in whole)
        {
            try
            {
                if (await TakeAsync(file, cancellation))
                {
                    taken[file.Name] = (file.Length, file.Written);
                    refused.Remove(file.Name);
                }
            }
            catch (Exception refusal) when (refusal is InputException or UnauthorizedAccessException)
            {
                refused[file.Name] = (file, Printable.Line(refusal.Message, LongestProblem));
                LogProblem(refused[file.Name].Why);
            }
        }

        refused.Values.Where(one => !File.Exists(folder.PathOf(one.File))).ToList().ForEach(gone => refused.Remove(gone.File.Name));
        var detail = refused.Count == 0 ? $"Press tests for {line}." : $"Press tests for {line}. Correct or remove the files that cannot be read, or leave them out with 'files'.";
        health = new HealthItem(settings.Folder, refused.Count == 0 ? HealthStatus.Ok : HealthStatus.Degraded, detail)
        {
            Problems = [.. refused.Values.Select(one => one.Why).TakeLast(MostProblems)],
            Counts = new Dictionary<string, long> { ["taken"] = taken.Count, ["waiting"] = folder.Waiting - whole.Count, ["refused"] = refused.Count },
        };
    }

    // False if the file changed while it was read.
    private async Task<bool> TakeAsync(ExportedFile file, CancellationToken cancellation)
    {
        var specimens = LoadFile.Read(folder.PathOf(file), settings.Options);
        if (!folder.IsUnchanged(file))
        {
            return false;
        }

        var time = UnixTime.Later(DateTimeOffset.UnixEpoch, UnixTime.Earlier(file.Written, plant.Clock.GetUtcNow())).Floor(TimeSpan.FromMilliseconds(1));
        foreach (var (place, specimen) in specimens.Index().Where(each => !database.Read(sql => PressLedger.Has(sql, line, each.Item.Curve))))
        {
            var earlier = database.Read(sql => PressLedger.EarlierPart(sql, line, file.Name, place, specimen.Curve) is { } id ? PressTable.Find(sql, line, id)?.Result : null);

            // A time is a result's key, here and in InfluxDB, and copied files often share theirs.
            while (database.Read(sql => PressTable.Has(sql, line, PressKind.Test, time)))
            {
                time = time.AddMilliseconds(1);
            }

            var name = Path.Join(Path.GetDirectoryName(file.Name), specimen.Name);
            var result = PressResult.Of(line, PressKind.Test, earlier?.Time ?? time, name, new PressAnalysis(specimen.Curve, settings.Press.Setup));
            await plant.SubmitAsync(batch => press.Add(batch, result, specimen.Curve, earlier, (sql, id) => PressLedger.Add(sql, line, file.Name, place, specimen.Curve, id)), cancellation);
            specimen.Warnings.ToList().ForEach(LogProblem);
        }

        await plant.SubmitAsync(batch => batch.Write(sql => PressLedger.AddFile(sql, line, file.Name, file.Length, file.Written)), cancellation);
        return true;
    }

    [LoggerMessage(LogLevel.Warning, "Press tests: {Problem}")]
    private partial void LogProblem(string problem);
}
