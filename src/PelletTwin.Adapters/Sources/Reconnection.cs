using Polly;
using Polly.Retry;

namespace PelletTwin.Adapters.Sources;

/// <summary>Runs one session after another for as long as the twin runs, with pauses that grow while they keep failing.</summary>
internal static class Reconnection
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    // After a session this long, the pauses start again from the first.
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(30);

    /// <summary><paramref name="session"/> connects and works until it throws. Returns when cancelled, and does not throw.</summary>
    public static async Task KeepAsync(Func<CancellationToken, Task> session, Action<Exception> lost, TimeProvider clock, CancellationToken cancellation)
    {
        var retrying = new ResiliencePipelineBuilder<TimeSpan> { TimeProvider = clock }
            .AddRetry(new RetryStrategyOptions<TimeSpan>
            {
                ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Result < Settled),
                MaxRetryAttempts = int.MaxValue,
                BackoffType = DelayBackoffType.Exponential,
                UseJitter = true,
                Delay = FirstPause,
                MaxDelay = LongestPause,
            })
            .Build();
        while (!cancellation.IsCancellationRequested)
        {
            Task untilSettled = retrying.ExecuteAsync(TimeSessionAsync, cancellation).AsTask();
            await untilSettled.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async ValueTask<TimeSpan> TimeSessionAsync(CancellationToken token)
        {
            var start = clock.GetTimestamp();
            try
            {
                await session(token);
            }
            catch (Exception failure) when (!token.IsCancellationRequested)
            {
                lost(failure);
            }

            return clock.GetElapsedTime(start);
        }
    }

    /// <summary>Runs the loops of one session side by side. The first to end stops the others, and its failure is thrown.</summary>
    public static async Task TogetherAsync(IEnumerable<Func<CancellationToken, Task>> loops, CancellationToken cancellation)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var running = loops.Select(loop => loop(ending.Token)).ToList();
        var first = await Task.WhenAny(running);
        await ending.CancelAsync();
        await Task.WhenAll(running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
    }
}
