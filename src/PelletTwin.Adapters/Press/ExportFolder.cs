using PelletTwin.Adapters.Recordings;

namespace PelletTwin.Adapters.Press;

/// <summary>A file as it stood at one moment. <paramref name="Name"/> is its path within the folder.</summary>
internal sealed record ExportedFile(string Name, long Length, DateTimeOffset Written);

/// <summary>
/// Tells which files of an instrument's export folder are whole. It polls, as change notifications get lost on network shares,
/// and it times a file's rest on its own clock, as the instrument's may be wrong. It never changes the folder.
/// </summary>
internal sealed class ExportFolder(string folder, string pattern, TimeSpan settle, TimeProvider clock)
{
    public const int MostFiles = 50_000;

    // Text that stops in mid-line is nearly always still being written, but some programs never end their last line.
    private const int RestsForAnOpenLine = 12;

    private static readonly EnumerationOptions Search = new() { RecurseSubdirectories = true, MaxRecursionDepth = 4, MatchCasing = MatchCasing.CaseInsensitive };

    private Dictionary<string, (ExportedFile File, long Since)> resting = [];

    /// <summary>How many files are still being written, or have not yet rested.</summary>
    public int Waiting => resting.Count;

    public string PathOf(ExportedFile file) => Path.Combine(folder, file.Name);

    public bool IsUnchanged(ExportedFile file) => new FileInfo(PathOf(file)) is { Exists: true } now && now.Length == file.Length && now.LastWriteTimeUtc == file.Written;

    /// <summary>The whole files that are not yet done with, oldest first.</summary>
    /// <exception cref="IOException">The folder cannot be listed.</exception>
    public List<ExportedFile> Poll(Func<ExportedFile, bool> isDone)
    {
        if (!Directory.Exists(folder))
        {
            throw new IOException($"The folder {folder} is missing or out of reach.");
        }

        var listed = new DirectoryInfo(folder).EnumerateFiles(pattern, Search).Where(file => pattern != "*" || RecordingFiles.MayBeTable(file.Name)).Take(MostFiles + 1)
            .Select(file => new ExportedFile(Path.GetRelativePath(folder, file.FullName), file.Length, file.LastWriteTimeUtc)).ToList();
        if (listed.Count > MostFiles)
        {
            throw new IOException($"The folder {folder} holds more than {MostFiles:N0} files. Move the old ones away.");
        }

        resting = listed.Where(file => file.Length > 0 && !isDone(file))
            .ToDictionary(file => file.Name, file => resting.TryGetValue(file.Name, out var seen) && seen.File == file ? seen : (file, clock.GetTimestamp()));
        return [.. resting.Values.Where(seen => IsWhole(seen.File, clock.GetElapsedTime(seen.Since))).Select(seen => seen.File).OrderBy(file => file.Written).ThenBy(file => file.Name, StringComparer.Ordinal)];
    }

    private bool IsWhole(ExportedFile file, TimeSpan rested)
    {
        if (rested < settle)
        {
            return false;
        }

        try
        {
            // On Windows this fails while the instrument has the file open for writing.
            using var handle = File.OpenHandle(PathOf(file), FileMode.Open, FileAccess.Read, FileShare.Read);
            Span<byte> start = stackalloc byte[2], end = stackalloc byte[2];
            RandomAccess.Read(handle, start, 0);
            RandomAccess.Read(handle, end, Math.Max(0, file.Length - end.Length));
            return start is [(byte)'P', (byte)'K'] or [0xD0, 0xCF] or [0x1F, 0x8B] || end.ContainsAny("\r\n"u8) || rested >= RestsForAnOpenLine * settle;
        }
        catch (IOException)
        {
            return false;
        }
        catch (UnauthorizedAccessException)
        {
            // Reading it will say why.
            return true;
        }
    }
}
