using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PelletTwin.Testing;

/// <summary>The paths of PEM files.</summary>
internal sealed record CertificateFiles(string Certificate, string Key, string Thumbprint);

/// <summary>A certificate authority that lasts for one test run.</summary>
internal static class TestAuthority
{
    private const X509KeyUsageFlags Usage =
        X509KeyUsageFlags.DigitalSignature | X509KeyUsageFlags.NonRepudiation | X509KeyUsageFlags.KeyEncipherment | X509KeyUsageFlags.DataEncipherment;

    private static readonly DateTimeOffset LongAgo = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly X509Certificate2 Root = CreateRoot();

    // Making a key is slow, so all certificates share one.
    private static readonly string KeyPem = RSA.Create(2048).ExportRSAPrivateKeyPem();

    public static string WriteRoot(TempFolder folder) => folder.Write("authority.pem", Root.ExportCertificatePem());

    /// <summary>A certificate for a host name or an IP address, which is valid for a year unless told otherwise.</summary>
    public static CertificateFiles Issue(TempFolder folder, string host, string? uri = null, DateTimeOffset? until = null)
    {
        using var key = RSA.Create();
        key.ImportFromPem(KeyPem);
        var request = new CertificateRequest($"CN={host}", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        if (IPAddress.TryParse(host, out var address))
        {
            names.AddIpAddress(address);
        }
        else
        {
            names.AddDnsName(host);
        }

        if (uri is not null)
        {
            names.AddUri(new Uri(uri));
        }

        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509KeyUsageExtension(Usage, critical: true));
        lock (Root)
        {
            using var issued = request.Create(Root, LongAgo, until ?? DateTimeOffset.UtcNow.AddYears(1), [1, .. RandomNumberGenerator.GetBytes(8)]);
            return new CertificateFiles(folder.Write($"{host}.pem", issued.ExportCertificatePem()), folder.Write($"{host}.key", KeyPem), issued.Thumbprint);
        }
    }

    private static X509Certificate2 CreateRoot()
    {
        var request = new CertificateRequest("CN=Test authority", RSA.Create(2048), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(LongAgo, DateTimeOffset.UtcNow.AddYears(10));
    }
}
