using PelletTwin.Input;
using PelletTwin.Input.Settings;

namespace PelletTwin.Studies.Plants.Reading;

/// <summary>Sections read as one, in which the first to have a key wins: an option laid over the plant that it changes.</summary>
internal sealed class Layers(IReadOnlyList<Setting> sections, Setting place, string name)
{
    public static Layers Of(params Setting[] sections) => new(sections, sections[0], "");

    public bool IsGiven => sections.Count > 0;

    public IReadOnlyList<Setting> Sections => sections;

    public Layers this[string key] => new(All(key), Optional(key) ?? place, key);

    public Setting? Optional(string key) => All(key).FirstOrDefault();

    public Setting Required(string key) => Optional(key) ?? (IsGiven ? sections[^1].Required(key) : throw Error($"'{name}' is missing, with its '{key}'."));

    public InputException Error(string problem) => place.Error(problem);

    // Every layer is asked, so that none of them takes the key for an unknown one.
    private List<Setting> All(string key) => [.. sections.Select(section => section.Optional(key)).OfType<Setting>()];
}
