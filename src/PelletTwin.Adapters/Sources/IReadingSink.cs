namespace PelletTwin.Adapters.Sources;

/// <summary>Takes what sources deliver. Several sources call it at once; each waits for one call before its next.</summary>
internal interface IReadingSink
{
    /// <summary>
    /// Completes when the sink has room for the delivery. The task that it returns completes when the delivery is durable,
    /// and only then does the source acknowledge it. If that task fails, a broker sends the message again.
    /// </summary>
    ValueTask<Task> WriteAsync(Delivery delivery, CancellationToken cancellation);
}
