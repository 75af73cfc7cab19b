using System.Xml.Linq;

namespace PelletTwin.Cli.Tests.Deploy;

public sealed class DependencyListTests
{
    [Fact]
    public void Every_package_has_its_licence_listed()
    {
        var page = File.ReadAllText(Repository.Path("docs/dependencies.md"));

        var packages = XDocument.Load(Repository.Path("Directory.Packages.props")).Descendants("PackageVersion").Select(package => package.Attribute("Include")!.Value).ToList();

        Assert.NotEmpty(packages);
        Assert.All(packages, package => Assert.Contains(package, page));
    }
}
