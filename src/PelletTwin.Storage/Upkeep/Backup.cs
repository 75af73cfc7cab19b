using PelletTwin.Input;

namespace PelletTwin.Storage.Upkeep;

/// <summary>Copies a storage folder while its twin runs. The copy is a storage folder itself, and appears only when it is complete.</summary>
internal static class Backup
{
    /// <summary>Returns the size of the copied database.</summary>
    public static long Write(string directory, string target)
    {
        (directory, target) = (Path.TrimEndingDirectorySeparator(Path.GetFullPath(directory)), Path.TrimEndingDirectorySeparator(Path.GetFullPath(target)));
        if (File.Exists(target) || (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any()))
        {
            throw InputException.In(target, "this already exists, and a backup never overwrites. Name a new folder.");
        }

        if (target.StartsWith(directory + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            throw InputException.In(target, "this is inside the storage folder, so it would be lost with it. Name a folder elsewhere.");
        }

        using var database = Database.OpenReadOnly(directory);
        var partial = $"{target}.partial-{Guid.NewGuid():N}";
        try
        {
            CopyOtherFiles(new DirectoryInfo(directory), partial);
            database.CopyTo(Path.Combine(partial, Database.FileName));
            if (Directory.Exists(target))
            {
                Directory.Delete(target);
            }

            Directory.Move(partial, target);
            return new FileInfo(Path.Combine(target, Database.FileName)).Length;
        }
        finally
        {
            if (Directory.Exists(partial))
            {
                Directory.Delete(partial, recursive: true);
            }
        }
    }

    // Accounts, keys and certificates keep the permissions that protect them. Links to folders are not followed.
    private static void CopyOtherFiles(DirectoryInfo folder, string target)
    {
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(target) : Directory.CreateDirectory(target, folder.UnixFileMode | UnixFileMode.UserWrite);
        foreach (var file in folder.EnumerateFiles().Where(file => file.Name != FolderLock.FileName && !file.Name.StartsWith(Database.FileName, StringComparison.Ordinal)))
        {
            file.CopyTo(Path.Combine(target, file.Name));
        }

        foreach (var inner in folder.EnumerateDirectories().Where(inner => inner.LinkTarget is null && inner.Name != "lost+found"))
        {
            CopyOtherFiles(inner, Path.Combine(target, inner.Name));
        }
    }
}
