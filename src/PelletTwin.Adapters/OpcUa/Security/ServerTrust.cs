using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using PelletTwin.Adapters.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.OpcUa.Security;

/// <summary>A server is trusted only if the config gives its certificate's thumbprint, or the authority that issued it.</summary>
internal sealed class ServerTrust(Setting section, Certificates files)
{
    private static readonly TimeSpan Notice = TimeSpan.FromDays(60);

    private readonly List<string> thumbprints = section.Optional("server-thumbprint") is { } given ? [.. (given.IsList ? given.Items() : [given]).Select(ReadThumbprint)] : [];
    private readonly bool allowsExpired = section.Optional("allow-expired-certificate")?.Flag() ?? false;

    /// <summary>Throws <see cref="LinkException"/> with the reason for refusing. Returns a warning if the certificate will soon expire.</summary>
    public string? Verify(byte[] offered, string host, DateTimeOffset now)
    {
        using var theirs = offered.Length > 0 ? X509CertificateLoader.LoadCertificate(offered) : throw new LinkException("the server sent no certificate.");

        // A thumbprint names one certificate, so it holds under any address, as behind a gateway.
        if (!thumbprints.Contains(theirs.Thumbprint) && !thumbprints.Contains(theirs.GetCertHashString(HashAlgorithmName.SHA256)))
        {
            VerifyIssuer(theirs, host);
        }

        if (!allowsExpired && (now < theirs.NotBefore || now > theirs.NotAfter))
        {
            throw OutOfDate(theirs, now < theirs.NotBefore ? "is not valid yet" : "has expired");
        }

        return !allowsExpired && now + Notice > theirs.NotAfter ? $"the server's certificate runs {Certificates.Validity(theirs)}. Renew it before then." : null;
    }

    private static LinkException OutOfDate(X509Certificate2 theirs, string how) =>
        new($"the server's certificate {how}: it runs {Certificates.Validity(theirs)}. Check both clocks, and renew it. Until then, 'allow-expired-certificate: true' accepts it.");

    private static string ReadThumbprint(Setting setting)
    {
        // The Windows certificate dialog puts invisible marks into what is copied from it.
        var digits = string.Concat(setting.Text().Where(char.IsLetterOrDigit)).ToUpperInvariant();
        return digits.Length is 40 or 64 && digits.All(char.IsAsciiHexDigit)
            ? digits
            : throw setting.Error("expected the 40 or 64 hexadecimal digits of a certificate's SHA-1 or SHA-256 thumbprint. Without this key, 'pellettwin check' shows the server's.");
    }

    private void VerifyIssuer(X509Certificate2 theirs, string host)
    {
        var authorities = files.LoadAuthorities();
        var faults = authorities.Count == 0 ? X509ChainStatusFlags.UntrustedRoot : Certificates.Faults(theirs, [], authorities);
        if ((faults & ~X509ChainStatusFlags.NotTimeValid) != 0)
        {
            var name = Printable.Line(theirs.GetNameInfo(X509NameType.SimpleName, forIssuer: false));
            throw new LinkException($"the server's certificate ('{name}', valid {Certificates.Validity(theirs)}) " +
                $"{(thumbprints.Count > 0 ? "is not the one that is trusted. It may have been renewed, or this may be another server" : "is not trusted yet")}. " +
                $"If the server shows the same thumbprint, trust it with server-thumbprint: {theirs.Thumbprint}");
        }

        if (faults != X509ChainStatusFlags.NoError && !allowsExpired)
        {
            throw OutOfDate(theirs, "or its issuer's has expired, or is not valid yet");
        }

        if (!theirs.MatchesHostname(host))
        {
            var names = theirs.Extensions.OfType<X509SubjectAlternativeNameExtension>().SelectMany(all => all.EnumerateDnsNames().Concat(all.EnumerateIPAddresses().Select(ip => $"{ip}")));
            throw new LinkException($"the server's certificate is made out to '{Printable.Line(string.Join(", ", names), 200)}', not to '{host}'. " +
                $"Use such a name in the url, or trust this very certificate with server-thumbprint: {theirs.Thumbprint}");
        }
    }
}
