using System.Globalization;
using PelletTwin.Studies.Validation.Drying;

namespace PelletTwin.Studies.Tests.Validation;

public class AirAndWoodValidationTests
{
    [Fact]
    public void The_suite_holds_every_value_of_the_reference_table()
    {
        var reference = File.ReadLines(SharedData.Path("samples/psychro-reference.csv")).Skip(1).Select(line => double.Parse(line.Split(',')[5], CultureInfo.InvariantCulture));

        var published = new AirAndWoodValidation().Cases().Where(found => found.Source.StartsWith("ASHRAE", StringComparison.Ordinal)).Select(found => found.Published);

        Assert.Equal(reference, published);
    }
}
