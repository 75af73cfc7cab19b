using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Sources;

/// <summary>A protocol that a source's <c>type</c> can name. Implementations are found by <see cref="Input.Catalog"/>.</summary>
internal interface ISourceType
{
    string Name { get; }

    /// <summary>Reads one section under <c>sources:</c>. It opens no file and no connection.</summary>
    ISource Read(string name, Setting section);
}
