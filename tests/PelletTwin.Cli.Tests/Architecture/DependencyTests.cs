using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace PelletTwin.Cli.Tests.Architecture;

/// <summary>Holds the arrows of docs/architecture.md, by what the compiled code really uses.</summary>
public sealed class DependencyTests
{
    private const string Prefix = "PelletTwin.";

    [Theory]
    [InlineData("Physics", "")]
    [InlineData("Reports", "")]
    [InlineData("Input", "Physics")]
    [InlineData("Engine", "Physics Input")]
    [InlineData("Studies", "Physics Input Reports")]
    [InlineData("Adapters", "Physics Input Engine")]
    [InlineData("Storage", "Physics Input Engine")]
    [InlineData("Service", "Physics Input Engine Adapters Storage")]
    [InlineData("Simulator", "Input")]
    public void AnAssemblyUsesOnlyThoseBelowIt(string name, string allowed)
    {
        var used = Assembly.Load(Prefix + name).GetReferencedAssemblies().Select(other => other.Name!).Where(other => other.StartsWith(Prefix, StringComparison.Ordinal));

        Assert.Empty(used.Select(other => other[Prefix.Length..]).Except(allowed.Split(' ')));
    }

    [Theory]
    [InlineData("Physics")]
    [InlineData("Engine")]
    public void TheTwinHasNoClockNoChanceAndNoNetwork(string name)
    {
        using var file = new PEReader(File.OpenRead(Assembly.Load(Prefix + name).Location));
        var metadata = file.GetMetadataReader();
        var members = metadata.MemberReferences.Select(metadata.GetMemberReference).Where(member => member.Parent.Kind == HandleKind.TypeReference).Select(member =>
        {
            var type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent);
            return $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}.{metadata.GetString(member.Name)}";
        }).ToList();

        Assert.Contains("System.Math.Exp", members);
        Assert.All(members, member => Assert.DoesNotMatch(@"\.get_(Utc)?Now$|^System\.(TimeProvider|Random|Console|Net|Diagnostics\.Stopwatch)\.", member));
    }
}
