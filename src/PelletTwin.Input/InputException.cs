namespace PelletTwin.Input;

/// <summary>Something the user gave cannot be used. The message is complete, and is shown without a stack trace.</summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(message, cause)
{
    public static InputException In(string file, string problem) => new($"{file}: {problem}");

    public static InputException At(string file, long line, string problem) => new($"{file}, line {line}: {problem}");
}
