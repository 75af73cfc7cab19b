using System.Formats.Asn1;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using PelletTwin.Adapters.OpcUa.Bridge;
using PelletTwin.Adapters.Sources;

namespace PelletTwin.Adapters.OpcUa.Security;

/// <summary>The twin's application certificate. It is kept with the data and names no PC, so a server that has trusted it once goes on doing so.</summary>
internal sealed record ClientIdentity(X509Certificate2 Certificate, string? ExportPath = null)
{
    private const int KeyBits = 2048;

    // A PLC whose clock was never set must find it valid too.
    private static readonly DateTimeOffset ValidFrom = new(1990, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Loads the one in the data folder, making it first if there is none.</summary>
    public static ClientIdentity Stored(SourceContext context)
    {
        var folder = Path.GetFullPath(Path.Combine(context.DataDirectory, "opcua"));
        var (keyPath, exportPath) = (Path.Combine(folder, "pellettwin-private.pem"), Path.Combine(folder, "pellettwin.der"));
        try
        {
            Directory.CreateDirectory(folder);
            WriteOnce(keyPath, () => Encoding.ASCII.GetBytes(Create(context.Clock)), isPrivate: true);
            var certificate = X509Certificate2.CreateFromPemFile(keyPath);
            if (File.Exists(exportPath) && !File.ReadAllBytes(exportPath).SequenceEqual(certificate.RawData))
            {
                File.Delete(exportPath);
            }

            WriteOnce(exportPath, () => certificate.RawData, isPrivate: false);
            return new ClientIdentity(certificate, exportPath);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new LinkException($"the user {Environment.UserName} cannot use the twin's OPC UA certificate, {keyPath}. {failure.Message}", failure);
        }
    }

    public Target ToTarget(Uri url)
    {
        const string unfit = "'client-certificate' must have an RSA key and an application URI among its alternative names, as OPC UA requires.";
        using var key = Certificate.GetRSAPrivateKey() ?? throw new LinkException(unfit);
        return new Target { Url = url.AbsoluteUri.TrimEnd('/'), ApplicationUri = ApplicationUri() ?? throw new LinkException(unfit), Certificate = Certificate.RawData, PrivateKey = key.ExportPkcs8PrivateKeyPem() };
    }

    // The extensions are those that OPC 10000-6, 6.2.2 asks of an application instance certificate.
    private static string Create(TimeProvider clock)
    {
        using var key = RSA.Create(KeyBits);
        var request = new CertificateRequest("CN=PelletTwin, O=PelletTwin", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddUri(new Uri($"urn:pellettwin:{Guid.NewGuid():N}"));
        names.AddDnsName("pellettwin");
        var subjectKey = new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false);
        const X509KeyUsageFlags usage = X509KeyUsageFlags.DigitalSignature | X509KeyUsageFlags.NonRepudiation | X509KeyUsageFlags.KeyEncipherment
            | X509KeyUsageFlags.DataEncipherment | X509KeyUsageFlags.KeyCertSign;
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(subjectKey);
        request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromSubjectKeyIdentifier(subjectKey));
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity(critical: true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(usage, critical: true));
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid("1.3.6.1.5.5.7.3.1"), new Oid("1.3.6.1.5.5.7.3.2")], critical: false));
        using var certificate = request.CreateSelfSigned(ValidFrom, clock.GetUtcNow().AddYears(20));
        return $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n";
    }

    // Two sources, or a check beside the twin, may start at once. The first whole file to be in place stands.
    private static void WriteOnce(string path, Func<byte[]> content, bool isPrivate)
    {
        if (File.Exists(path))
        {
            return;
        }

        var (draft, options) = ($"{path}.{Guid.NewGuid():N}", new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write });
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            using (var file = new FileStream(draft, options))
            {
                file.Write(content());
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: false);
        }
        catch (IOException) when (File.Exists(path))
        {
            // The other one was first.
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private string? ApplicationUri()
    {
        var uriTag = new Asn1Tag(TagClass.ContextSpecific, 6);
        var names = Certificate.Extensions["2.5.29.17"] is { } alternatives ? new AsnReader(alternatives.RawData, AsnEncodingRules.DER).ReadSequence() : null;
        while (names is { HasData: true })
        {
            if (names.PeekTag() == uriTag)
            {
                return names.ReadCharacterString(UniversalTagNumber.IA5String, uriTag);
            }

            names.ReadEncodedValue();
        }

        return null;
    }
}
