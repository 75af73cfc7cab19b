using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PelletTwin.Testing;

/// <summary>Waits for a condition, with a limit that only a real fault reaches.</summary>
internal static class Eventually
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(90);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);

    /// <summary>Waits until the condition holds. <paramref name="details"/> adds to the message if it never does.</summary>
    public static Task True(Func<bool> condition, Func<string>? details = null, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        True(() => Task.FromResult(condition()), details, text);

    public static async Task True(Func<Task<bool>> condition, Func<string>? details = null, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            if (waited.Elapsed > Limit)
            {
                throw new TimeoutException($"Never came true: {text}{Environment.NewLine}{details?.Invoke()}");
            }

            await Task.Delay(Pause);
        }
    }
}
