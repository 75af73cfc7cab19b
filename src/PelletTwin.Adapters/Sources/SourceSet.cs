using PelletTwin.Input;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Sources;

/// <summary>The sources of one config, and the link from a signal's <c>source</c> key to one of them.</summary>
internal sealed class SourceSet(IReadOnlyList<ISource> sources)
{
    public static IReadOnlyList<ISourceType> Types { get; } = Catalog.Of<ISourceType>();

    public IReadOnlyList<ISource> All => sources;

    /// <summary>Reads <c>sources:</c>, which a config for recordings alone does not have.</summary>
    public static SourceSet Read(Setting? section) =>
        new([.. section?.Entries().Select(entry => entry.Value.Required("type").Choice(Types, type => type.Name).Read(entry.Key, entry.Value)) ?? []]);

    /// <summary>Null for a signal that has neither <c>source</c> nor <c>address</c>.</summary>
    public Subscription? Subscribe(Setting signal) => SourceOf(signal)?.Subscribe(signal);

    public Subscription? SubscribeText(Setting signal) => SourceOf(signal)?.SubscribeText(signal);

    public Task RunAsync(IReadingSink sink, SourceContext context, CancellationToken cancellation) =>
        Task.WhenAll(sources.Select(source => Task.Run(() => source.RunAsync(sink, context, cancellation), CancellationToken.None)));

    private ISource? SourceOf(Setting signal) => (signal.Optional("source"), signal.Optional("address"), sources) switch
    {
        (null, null, _) => null,
        (_, _, []) => throw signal.Error("this names a source or an address, but the file has no 'sources:' section."),
        (null, _, [var only]) => only,
        _ => signal.Required("source").Choice(sources, source => source.Name),
    };
}
