using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Sources;

/// <summary>The certificate files that a config names: whom to trust, and who we are. They are read at each use, so a renewal needs no restart.</summary>
internal sealed class Certificates
{
    private readonly Setting? authority;
    private readonly Setting? certificate;
    private readonly Setting? key;
    private readonly Secret? keyPassword;

    public Certificates(Setting section)
    {
        (authority, key) = (section.Optional("ca-certificate"), section.Optional("client-key"));
        certificate = key is null ? section.Optional("client-certificate") : section.Required("client-certificate");
        keyPassword = section.Optional("client-key-password") is { } secret ? Secret.Read(secret) : null;
    }

    /// <summary>The first of the keys that is set.</summary>
    public Setting? AnySetting => authority ?? certificate;

    /// <summary>What is wrong with the chain from a server's certificate to one of <paramref name="trusted"/>, or to the system's authorities if that is empty.</summary>
    public static X509ChainStatusFlags Faults(X509Certificate2 theirs, IEnumerable<X509Certificate2> sentAlong, X509Certificate2Collection trusted)
    {
        // Plant networks cannot reach revocation lists.
        using var chain = new X509Chain();
        var policy = chain.ChainPolicy;
        (policy.RevocationMode, policy.DisableCertificateDownloads) = (X509RevocationMode.NoCheck, true);
        policy.TrustMode = trusted.Count > 0 ? X509ChainTrustMode.CustomRootTrust : X509ChainTrustMode.System;
        policy.ApplicationPolicy.Add(Oid.FromOidValue("1.3.6.1.5.5.7.3.1", OidGroup.EnhancedKeyUsage)); // server authentication
        policy.CustomTrustStore.AddRange(trusted);
        policy.ExtraStore.AddRange(sentAlong.ToArray());
        return chain.Build(theirs)
            ? X509ChainStatusFlags.NoError
            : chain.ChainStatus.Aggregate(X509ChainStatusFlags.NoError, (all, status) => all | status.Status) is not 0 and var faults ? faults : X509ChainStatusFlags.UntrustedRoot;
    }

    public static string Validity(X509Certificate2 of) => FormattableString.Invariant($"from {of.NotBefore:yyyy-MM-dd} to {of.NotAfter:yyyy-MM-dd}");

    /// <summary>Empty if none is named.</summary>
    public X509Certificate2Collection LoadAuthorities() => authority is null ? [] : Load(authority, ReadBundle);

    /// <summary>With its private key. Null if none is named.</summary>
    public X509Certificate2? LoadOwn() => certificate is null ? null : Load(certificate, ReadOwn);

    private static T Load<T>(Setting setting, Func<string, T> load)
    {
        try
        {
            return File.Exists(setting.FilePath()) ? load(setting.FilePath()) : throw setting.Error($"there is no file {setting.FilePath()}.");
        }
        catch (Exception failure) when (failure is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw setting.Error($"{setting.FilePath()} cannot be used as a certificate. {failure.Message}");
        }
    }

    private static X509Certificate2Collection ReadBundle(string path)
    {
        X509Certificate2Collection bundle = [];
        bundle.ImportFromPemFile(path);
        return bundle.Count > 0 ? bundle : [X509CertificateLoader.LoadCertificateFromFile(path)];
    }

    private X509Certificate2 ReadOwn(string path)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is ".PFX" or ".P12")
        {
            return X509CertificateLoader.LoadPkcs12FromFile(path, keyPassword?.Reveal(), X509KeyStorageFlags.Exportable);
        }

        using var pem = keyPassword is null
            ? X509Certificate2.CreateFromPemFile(path, key?.FilePath())
            : X509Certificate2.CreateFromEncryptedPemFile(path, keyPassword.Reveal(), key?.FilePath());

        // Windows cannot use a key that was read from PEM until it has been through PKCS #12.
        return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null, X509KeyStorageFlags.Exportable);
    }
}
