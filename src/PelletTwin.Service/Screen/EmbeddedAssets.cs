using System.Security.Cryptography;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace PelletTwin.Service.Screen;

/// <summary>Serves the scripts and styles from inside the assembly. They say nothing about the plant, so the sign-in page may use them too.</summary>
internal static class EmbeddedAssets
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var types = new FileExtensionContentTypeProvider();
        foreach (var path in typeof(EmbeddedAssets).Assembly.GetManifestResourceNames().Where(name => name.StartsWith('/')))
        {
            var type = types.Mappings[Path.GetExtension(path)];
            var tag = new Lazy<EntityTagHeaderValue>(() => Fingerprint(path));
            routes.MapGet(path, context =>
            {
                context.Response.Headers.CacheControl = "no-cache";
                return Results.Stream(Open(path), type, entityTag: tag.Value).ExecuteAsync(context);
            }).AllowAnonymous();
        }
    }

    private static Stream Open(string path) => typeof(EmbeddedAssets).Assembly.GetManifestResourceStream(path)!;

    private static EntityTagHeaderValue Fingerprint(string path)
    {
        using var content = Open(path);
        return new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(content))}\"");
    }
}
