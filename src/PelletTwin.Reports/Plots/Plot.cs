using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace PelletTwin.Reports.Plots;

/// <summary>The look that all plots share, and their export as SVG to go inside a page.</summary>
internal sealed partial class Plot(int height, bool hasLegend)
{
    private const int Width = 920;

    // OxyPlot measures text a quarter smaller than a browser draws it, so it lays out for a larger size than is drawn.
    private const int MeasuredFontSize = 17;
    private const string DrawnFontSize = "13";

    // Okabe and Ito's palette, which readers with colour blindness can tell apart.
    private static readonly OxyColor[] Palette = [.. "#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #444444 #999933".Split(' ').Select(OxyColor.Parse)];
    private static readonly OxyColor Rule = OxyColor.Parse("#9AA7B0");

    public PlotModel Model { get; } = new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = "Arial, Helvetica, sans-serif",
        DefaultFontSize = MeasuredFontSize,
        TextColor = OxyColor.Parse("#1D2730"),
        PlotAreaBorderColor = Rule,
        PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
        Padding = new OxyThickness(8, 8, 20, 8),
        IsLegendVisible = hasLegend,
        Legends = { new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.TopLeft, LegendOrientation = LegendOrientation.Horizontal, LegendFontSize = MeasuredFontSize } },
    };

    public static OxyColor Colour(int index) => Palette[index % Palette.Length];

    /// <summary>Text as it was given: OxyPlot would read <c>_{</c> and <c>^{</c> as markup, and XML refuses control characters.</summary>
    public static string Literal(string text) => NotInXml().Replace(text, " ").Replace("{", "\u200b{", StringComparison.Ordinal);

    public void Add(Axis axis, AxisPosition position, string title)
    {
        axis.Position = position;
        axis.Title = title.Length > 0 ? Literal(title) : null;
        axis.AxisTitleDistance = 10;
        axis.TicklineColor = Rule;
        axis.MinorTickSize = 0;
        axis.MajorGridlineStyle = axis is CategoryAxis ? LineStyle.None : LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#E6EBEE");
        Model.Axes.Add(axis);
    }

    /// <param name="id">Unique in the page, where all plots share one set of element ids.</param>
    public string ToSvg(string id)
    {
        var svg = XElement.Parse(SvgExporter.ExportToString(Model, Width, height, isDocument: false));
        svg.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {Width} {height}"));
        svg.SetAttributeValue("role", "img");
        foreach (var attribute in svg.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" or "clip-path" => attribute.Value.Replace("clipPath", id + "-", StringComparison.Ordinal),
                "font-size" => DrawnFontSize,
                "points" => BeyondTenthOfPixel().Replace(attribute.Value, ""),
                _ => attribute.Value,
            };
        }

        return svg.ToString(SaveOptions.DisableFormatting);
    }

    [GeneratedRegex(@"[\p{Cc}\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex NotInXml();

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex BeyondTenthOfPixel();
}
