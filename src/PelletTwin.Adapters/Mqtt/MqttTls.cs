using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using PelletTwin.Adapters.Sources;
using PelletTwin.Input.Settings;

namespace PelletTwin.Adapters.Mqtt;

/// <summary>Whom to trust as the broker, and our own certificate if it asks for one. The check cannot be turned off.</summary>
internal sealed class MqttTls(Certificates certificates)
{
    public static MqttTls? Read(Setting section, bool isEncrypted)
    {
        var certificates = new Certificates(section);
        if (!isEncrypted && certificates.AnySetting is { } unused)
        {
            throw unused.Error("certificates are used only with an encrypted connection. Start the url with mqtts://.");
        }

        return isEncrypted ? new MqttTls(certificates) : null;
    }

    public MqttClientTlsOptions Options(string host, Action<string> refused)
    {
        var options = new MqttClientTlsOptionsBuilder().UseTls().WithTargetHost(host).WithRevocationMode(X509RevocationMode.NoCheck);
        var trusted = certificates.LoadAuthorities();
        options.WithCertificateValidationHandler(offered =>
        {
            var objection = Objection(offered, trusted, host);
            if (objection is not null)
            {
                refused(objection);
            }

            return objection is null;
        });
        return (certificates.LoadOwn() is { } own ? options.WithClientCertificates([own]) : options).Build();
    }

    private static string? Objection(MqttClientCertificateValidationEventArgs offered, X509Certificate2Collection trusted, string host)
    {
        if (offered.Certificate is not X509Certificate2 theirs)
        {
            return "the broker sent no certificate.";
        }

        var faults = Certificates.Faults(theirs, offered.Chain?.ChainElements.Select(element => element.Certificate) ?? [], trusted);
        if (faults.HasFlag(X509ChainStatusFlags.NotTimeValid))
        {
            return $"the broker's certificate, or its issuer's, has expired or is not valid yet. Its own runs {Certificates.Validity(theirs)}. Renew it, or correct this PC's clock.";
        }

        if (faults != X509ChainStatusFlags.NoError)
        {
            return $"the broker's certificate is not trusted. It was issued by '{theirs.Issuer}': get that authority's certificate, and name the file in 'ca-certificate'.";
        }

        return offered.SslPolicyErrors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch)
            ? $"the broker's certificate is made out to '{theirs.GetNameInfo(X509NameType.DnsName, forIssuer: false)}', not to '{host}'. Use that name in the url."
            : null;
    }
}
