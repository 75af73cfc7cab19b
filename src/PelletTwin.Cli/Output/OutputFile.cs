using System.Text;
using PelletTwin.Input;

namespace PelletTwin.Cli.Output;

/// <summary>A result that takes its name only once it is whole, so a command that fails leaves the earlier result as it was.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string partial;

    private OutputFile(string path)
    {
        (Path, partial) = (path, path + ".partial");
        if (Directory.Exists(path))
        {
            throw InputException.In(path, "this is a folder, and the result is a file. Give a file's name.");
        }

        try
        {
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!);
            Stream = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 1 << 16);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputException.In(path, $"it cannot be written. {error.Message}");
        }
    }

    public string Path { get; }

    public Stream Stream { get; }

    /// <summary>Refuses to stand in place of one of the command's own inputs.</summary>
    public static OutputFile Beside(IEnumerable<string> inputs, string path) => inputs.Select(System.IO.Path.GetFullPath).Contains(System.IO.Path.GetFullPath(path))
        ? throw InputException.In(path, "the result would replace this input. Give --out another name.")
        : new OutputFile(path);

    public void Write(string text) => Stream.Write(Encoding.UTF8.GetBytes(text));

    public void Commit()
    {
        Stream.Dispose();
        File.Move(partial, Path, overwrite: true);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
