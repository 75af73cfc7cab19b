using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using PelletTwin.Input.Settings;

namespace PelletTwin.Service.Access;

/// <summary>The files for HTTPS: a PKCS #12 file, or PEM with its key.</summary>
internal sealed class ServerCertificate(Setting file, Setting? key, Secret? password)
{
    public static ServerCertificate? Read(Setting web, Uri listen)
    {
        var (file, key, password) = (web.Optional("certificate"), web.Optional("key"), web.Optional("key-password"));
        if (listen.Scheme != Uri.UriSchemeHttps)
        {
            return (file ?? key ?? password) is { } unused ? throw unused.Error("a certificate is used only with HTTPS. Start 'listen' with https://.") : null;
        }

        return new ServerCertificate(
            file ?? throw web.Error("HTTPS needs 'certificate': a .pfx file, or a PEM file and its 'key'."), key, password is null ? null : Secret.Read(password));
    }

    /// <summary>The server's own certificate, and the issuers that the file holds with it.</summary>
    public (X509Certificate2 Own, X509Certificate2Collection Chain) Load()
    {
        var path = file.FilePath();
        try
        {
            var all = Path.GetExtension(path).ToUpperInvariant() is ".PFX" or ".P12" ? X509CertificateLoader.LoadPkcs12Collection(File.ReadAllBytes(path), password?.Reveal()) : LoadPem(path);
            var own = all.FirstOrDefault(certificate => certificate.HasPrivateKey) ?? throw file.Error($"{path} holds no private key.");
            all.Remove(own);
            return (own, all);
        }
        catch (Exception failure) when (failure is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw file.Error($"{path} cannot be used for HTTPS. {failure.Message}");
        }
    }

    private X509Certificate2Collection LoadPem(string path)
    {
        using var own = password is null
            ? X509Certificate2.CreateFromPemFile(path, key?.FilePath())
            : X509Certificate2.CreateFromEncryptedPemFile(path, password.Reveal(), key?.FilePath());
        X509Certificate2Collection all = [];
        all.ImportFromPemFile(path);

        // Windows serves only a key that has been through PKCS #12.
        all[0] = X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), password: null);
        return all;
    }
}
