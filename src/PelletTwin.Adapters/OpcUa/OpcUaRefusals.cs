using System.Text.RegularExpressions;
using PelletTwin.Adapters.OpcUa.Bridge;
using PelletTwin.Adapters.OpcUa.Security;
using PelletTwin.Adapters.Sources;

namespace PelletTwin.Adapters.OpcUa;

/// <summary>A server's status codes, as advice.</summary>
internal static partial class OpcUaRefusals
{
    public static string OfLogin(OpcUaRefusal refusal, OpcUaSecurity security, ClientIdentity identity) => CodeIn(refusal.Message) switch
    {
        "BadUserAccessDenied" or "BadIdentityTokenRejected" or "BadIdentityTokenInvalid" => security.Username is null
            ? "the server does not allow anonymous clients. Give 'username' and 'password'."
            : $"the server refused the user name '{security.Username}' or its password.",
        "BadTooManySessions" => "the server has no session free. Close another client, or raise its limit.",
        "BadCertificateTimeInvalid" or "BadInvalidTimestamp" => "the server finds the twin's certificate or messages out of date. Check the clocks of both.",

        // Many servers give no reason for refusing a certificate, and just hang up.
        var code when security.IsSecure && (code is null or "BadSecurityChecksFailed" || code.StartsWith("BadCertificate", StringComparison.Ordinal)) =>
            $"the server does not trust the twin's certificate yet (thumbprint {identity.Certificate.Thumbprint}). Move it from the server's rejected list to its trusted one" +
            $"{(identity.ExportPath is null ? "" : $", or import {identity.ExportPath}")}. If it is trusted already, check the server's clock.",
        var code => $"the server refused the session: {code ?? refusal.Message}",
    };

    public static string OfSession(string error, Uri url) => CodeIn(error) switch
    {
        null or "BadConnectionClosed" => $"{url.Authority} closed the connection.",
        var code => $"{url.Authority} ended the session: {code}.",
    };

    public static bool IsTooMuch(OpcUaRefusal refusal) => CodeIn(refusal.Message) is "BadTooManyOperations" or "BadResponseTooLarge" or "BadTcpMessageTooLarge" or "BadEncodingLimitsExceeded";

    /// <summary>Why a value cannot be used.</summary>
    public static string OfValue(NodeValue value) => value.StatusName switch
    {
        "BadNodeIdUnknown" or "BadNodeIdInvalid" => "the server has no such node. Check that the PLC publishes it. 'pellettwin browse' lists those that it has.",
        "BadAttributeIdInvalid" => "this node is a folder or an object, and has no value. Name a variable under it.",
        "BadUserAccessDenied" or "BadNotReadable" => "this user may not read the node. Check its access rights on the server.",
        "BadResponseTooLarge" => "the node's value is too large to send. If it is an array, pick an element with 'index'.",
        "BadIndexRangeNoData" or "BadIndexRangeInvalid" => "the node has no element at this 'index', which counts from 0.",
        _ when OpcQuality.OfStatusCode(value.Status) != Engine.Signals.Quality.Good => $"the server gives its status as {value.StatusName}. Check the instrument.",
        _ when value.Type.EndsWith("[]", StringComparison.Ordinal) => "the node is an array. Pick an element with 'index', which counts from 0.",
        _ when value.Type == "ExtensionObject" => "the node is a structure. Name one of its members.",
        _ => $"the node's value ({value.Type}) is not a number.",
    };

    private static string? CodeIn(string error) => StatusName().Match(error) is { Success: true } match ? match.Value : null;

    [GeneratedRegex(@"\bBad[A-Z][A-Za-z]+")]
    private static partial Regex StatusName();
}
