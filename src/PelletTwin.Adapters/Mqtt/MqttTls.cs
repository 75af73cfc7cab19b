using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Mqtt;

/// <summary>Whom to trust as the broker, and our own certificate if it asks for one. The check cannot be turned off.</summary>
internal sealed class MqttTls(Setting? authority, Setting? certificate, Setting? key, Secret? keyPassword)
{
    public static MqttTls? Read(Setting section, bool isEncrypted)
    {
        var (authority, certificate, key) = (section.Optional("ca-certificate"), section.Optional("client-certificate"), section.Optional("client-key"));
        var keyPassword = section.Optional("client-key-password") is { } secret ? Secret.Read(secret) : null;
        if (!isEncrypted && (authority ?? certificate ?? key) is { } unused)
        {
            throw unused.Error("certificates are used only with an encrypted connection. Start the url with mqtts://.");
        }

        return isEncrypted ? new MqttTls(authority, key is null ? certificate : section.Required("client-certificate"), key, keyPassword) : null;
    }

    public MqttClientTlsOptions Options(string host, Action<string> refused)
    {
        // Plant networks cannot reach revocation lists.
        var options = new MqttClientTlsOptionsBuilder().UseTls().WithTargetHost(host).WithRevocationMode(X509RevocationMode.NoCheck);
        var trusted = authority is null ? [] : Load(authority, LoadAuthorities);
        options.WithCertificateValidationHandler(offered =>
        {
            var objection = Objection(offered, trusted, host);
            if (objection is not null)
            {
                refused(objection);
            }

            return objection is null;
        });
        return (certificate is null ? options : options.WithClientCertificates([Load(certificate, LoadOwn)])).Build();
    }

    private static string? Objection(MqttClientCertificateValidationEventArgs offered, X509Certificate2Collection trusted, string host)
    {
        if (offered.Certificate is not X509Certificate2 theirs)
        {
            return "the broker sent no certificate.";
        }

        var faults = Faults(theirs, offered.Chain, trusted);
        if (faults.HasFlag(X509ChainStatusFlags.NotTimeValid))
        {
            return FormattableString.Invariant(
                $"the broker's certificate, or its issuer's, has expired or is not valid yet. Its own runs from {theirs.NotBefore:yyyy-MM-dd} to {theirs.NotAfter:yyyy-MM-dd}. Renew it, or correct this PC's clock.");
        }

        if (faults != X509ChainStatusFlags.NoError)
        {
            return $"the broker's certificate is not trusted. It was issued by '{theirs.Issuer}': get that authority's certificate, and name the file in 'ca-certificate'.";
        }

        return offered.SslPolicyErrors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch)
            ? $"the broker's certificate is made out to '{theirs.GetNameInfo(X509NameType.DnsName, forIssuer: false)}', not to '{host}'. Use that name in the url."
            : null;
    }

    private static X509ChainStatusFlags Faults(X509Certificate2 theirs, X509Chain? sent, X509Certificate2Collection trusted)
    {
        using var chain = new X509Chain();
        var policy = chain.ChainPolicy;
        (policy.RevocationMode, policy.DisableCertificateDownloads) = (X509RevocationMode.NoCheck, true);
        policy.TrustMode = trusted.Count > 0 ? X509ChainTrustMode.CustomRootTrust : X509ChainTrustMode.System;
        policy.ApplicationPolicy.Add(Oid.FromOidValue("1.3.6.1.5.5.7.3.1", OidGroup.EnhancedKeyUsage)); // server authentication
        policy.CustomTrustStore.AddRange(trusted);
        policy.ExtraStore.AddRange(sent?.ChainElements.Select(element => element.Certificate).ToArray() ?? []);
        return chain.Build(theirs)
            ? X509ChainStatusFlags.NoError
            : chain.ChainStatus.Aggregate(X509ChainStatusFlags.UntrustedRoot, (all, status) => all | status.Status);
    }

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

    private static X509Certificate2Collection LoadAuthorities(string path)
    {
        X509Certificate2Collection bundle = [];
        bundle.ImportFromPemFile(path);
        return bundle.Count > 0 ? bundle : [X509CertificateLoader.LoadCertificateFromFile(path)];
    }

    private X509Certificate2 LoadOwn(string path)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is ".PFX" or ".P12")
        {
            return X509CertificateLoader.LoadPkcs12FromFile(path, keyPassword?.Reveal());
        }

        using var pem = keyPassword is null
            ? X509Certificate2.CreateFromPemFile(path, key?.FilePath())
            : X509Certificate2.CreateFromEncryptedPemFile(path, keyPassword.Reveal(), key?.FilePath());

        // Windows cannot use a key that was read from PEM until it has been through PKCS #12.
        return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null);
    }
}
