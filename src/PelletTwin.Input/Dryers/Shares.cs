using PelletTwin.Input.Settings;

namespace PelletTwin.Input.Dryers;

/// <summary>Reads the <c>share</c> of each item in a list that divides a whole.</summary>
internal static class Shares
{
    /// <summary>Items without a share divide what is left equally. The result adds up to 1.</summary>
    public static double[] Read(Setting list, string itemsName)
    {
        var given = list.Items().Select(item => item.Optional("share")?.Share(min: 0.01)).ToList();
        var (total, open) = (given.Sum() ?? 0, given.Count(share => share is null));
        if (open == 0 ? Math.Abs(total - 1) > 0.011 : total > 1 - 0.01 * open)
        {
            throw list.Error($"the shares of the {itemsName} add up to {100 * total:0.#} %, {(open == 0 ? "not 100 %" : "which leaves none for the others")}.");
        }

        return [.. given.Select(share => open == 0 ? share!.Value / total : share ?? (1 - total) / open)];
    }
}
