namespace PelletTwin.Testing;

/// <summary>Reference recordings and samples, which are kept outside the repository.</summary>
internal static class SharedData
{
    // xunit skips a test that throws a message with this prefix.
    private const string SkipPrefix = "$XunitDynamicSkip$";

    /// <summary>The full path of a file or folder under PELLETTWIN_DATA. Skips the test when that is unset.</summary>
    public static string Path(string relative)
    {
        var root = Environment.GetEnvironmentVariable("PELLETTWIN_DATA");
        return string.IsNullOrEmpty(root)
            ? throw new InvalidOperationException(SkipPrefix + "PELLETTWIN_DATA does not name the reference data folder.")
            : System.IO.Path.GetFullPath(System.IO.Path.Combine(root, relative));
    }
}
