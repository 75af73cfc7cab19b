namespace PelletTwin.Engine.Alarms;

/// <summary>A value's recent mean against its usual one. It keeps both in a checkpointed dictionary, under a name.</summary>
internal sealed class Baseline(Dictionary<string, double> memory, string name, TimeSpan smoothing)
{
    private const double SecondsToLearn = 2 * 3600;
    private const double LargestPull = 0.2;

    // A lasting change becomes the new usual in about this time, so that an alarm cannot stand for ever.
    private const double SecondsToForget = 7 * 24 * 3600;

    private readonly string recentKey = name + ".recent", usualKey = name + ".usual", ageKey = name + ".age";

    public double Recent => memory.GetValueOrDefault(recentKey, double.NaN);

    /// <summary>NaN until it has been learned.</summary>
    public double Usual => memory.GetValueOrDefault(ageKey) >= SecondsToLearn ? memory[usualKey] : double.NaN;

    public double Ratio => Recent / Usual;

    /// <summary>Takes a usual value from calibration, unless one is being learned already.</summary>
    public void StartAt(double usual)
    {
        if (memory.TryAdd(ageKey, SecondsToForget))
        {
            memory[usualKey] = memory[recentKey] = usual;
        }
    }

    public void Add(double value, double seconds)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        var age = memory[ageKey] = Math.Min(memory.GetValueOrDefault(ageKey) + seconds, SecondsToForget);
        var (recent, usual) = (memory.GetValueOrDefault(recentKey, value), memory.GetValueOrDefault(usualKey, value));
        memory[recentKey] = recent + (value - recent) * Math.Min(1, seconds / Math.Min(age, smoothing.TotalSeconds));

        // Once it is learned, a fault that comes early must not pass for usual, and a spell of nonsense must not drag it far.
        var reach = age < SecondsToLearn / 4 ? double.MaxValue : LargestPull * Math.Abs(usual);
        memory[usualKey] = usual + Math.Clamp(value - usual, -reach, reach) * Math.Min(1, seconds / (age < SecondsToLearn ? age : Math.Min(4 * age, SecondsToForget)));
    }
}
