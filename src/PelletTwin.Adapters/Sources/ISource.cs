using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Sources;

/// <summary>A broker, PLC or meter that delivers raw readings. It knows nothing of lines or units, and never writes to the plant.</summary>
internal interface ISource
{
    /// <summary>Its key under <c>sources:</c>.</summary>
    string Name { get; }

    SourceStatus Status { get; }

    /// <summary>Reads a signal's <c>address</c> and this protocol's other keys. Call before <see cref="RunAsync"/>.</summary>
    Subscription Subscribe(Setting signal);

    /// <summary>Like <see cref="Subscribe"/>, for whole payloads, which arrive in <see cref="Delivery.Texts"/>.</summary>
    Subscription SubscribeText(Setting signal);

    /// <summary>Throws <see cref="Input.InputException"/> if this PC lacks a secret, a certificate or a program that the source needs.</summary>
    void VerifyPrerequisites();

    /// <summary>Delivers readings, connecting again after any failure. Returns when cancelled, and does not throw.</summary>
    Task RunAsync(IReadingSink sink, SourceContext context, CancellationToken cancellation);
}
