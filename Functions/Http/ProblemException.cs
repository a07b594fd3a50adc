using System.Net;

namespace WaterOpt.Functions.Http;

/// <summary>Ends a request with a problem-details response (RFC 9457).</summary>
/// <param name="location">Where the caller can follow whatever stands in the way.</param>
internal sealed class ProblemException(HttpStatusCode status, string detail, Uri? location = null) : Exception(detail)
{
    public HttpStatusCode Status => status;

    public Uri? Location => location;
}
