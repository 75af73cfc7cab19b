namespace PelletTwin.Storage;

/// <summary>Keeps a second twin out of a storage folder. The system releases it when the process ends, however it ends.</summary>
internal static class FolderLock
{
    public const string FileName = "pellettwin.lock";

    public static IDisposable Take(string directory)
    {
        var file = Path.Combine(directory, FileName);
        try
        {
            Directory.CreateDirectory(directory);
            return new FileStream(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException failure) when (File.Exists(file) && new FileInfo(file) is { IsReadOnly: false })
        {
            throw new StorageException($"another PelletTwin is running on {directory}. Stop it first, or give this one its own storage.directory.", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new StorageException($"the user {Environment.UserName} cannot write to the storage folder {directory}: {failure.Message}", failure);
        }
    }
}
