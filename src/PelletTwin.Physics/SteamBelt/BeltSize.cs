namespace PelletTwin.Physics.SteamBelt;

/// <summary>Belts of one width in m, with each one's length in m and speed in m/s (Alamia 2015, 4.1).</summary>
internal sealed record BeltSize(double Width, IReadOnlyList<double> Lengths, IReadOnlyList<double> Speeds)
{
    public double Length => Lengths.Sum();

    /// <summary>m² of belt for m³/s of chips, which spend some seconds on each section at a height in m.</summary>
    public static double Area(double volumeFlow, IEnumerable<(double Time, double BedHeight)> sections) => sections.Sum(section => volumeFlow * section.Time / section.BedHeight);

    public static BeltSize OfWidth(double width, double volumeFlow, IReadOnlyList<(double Time, double BedHeight)> sections)
    {
        double[] speeds = [.. sections.Select(section => volumeFlow / (width * section.BedHeight))];
        return new(width, [.. sections.Zip(speeds, (section, speed) => speed * section.Time)], speeds);
    }

    public static BeltSize OfLength(double length, double volumeFlow, IReadOnlyList<(double Time, double BedHeight)> sections) =>
        OfWidth(Area(volumeFlow, sections) / length, volumeFlow, sections);
}
