using PelletTwin.Adapters.Sources;

namespace PelletTwin.Service.Live;

/// <summary>A part of the service with subscriptions of its own.</summary>
internal interface IDeliveryHandler
{
    /// <summary>Called once for each delivery, on the pipeline's thread. It must not block or throw.</summary>
    void Take(Delivery delivery, Batch batch);
}
