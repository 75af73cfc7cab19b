using PelletTwin.Adapters.Sources;
using PelletTwin.Engine.Signals;

namespace PelletTwin.Adapters.Modbus;

/// <summary>Reads every block in turn. A wrong address, or a dead unit behind a gateway, costs only its own signals.</summary>
internal sealed class RegisterPoller(SourceRun run, ModbusClient client, List<RegisterBlock> blocks)
{
    /// <summary>Throws <see cref="LinkException"/> if nothing answered at all.</summary>
    public async Task PollAsync(CancellationToken cancellation)
    {
        List<(RegisterBlock Block, LinkException Failure)> failed = [];
        for (var i = 0; i < blocks.Count; i++)
        {
            var block = blocks[i];
            if (failed.Find(other => other.Block.Request.Unit == block.Request.Unit && !IsMalformed(other.Failure)).Failure is { } silence)
            {
                failed.Add((block, silence));
            }
            else if (await TryReadAsync(i, cancellation) is { } failure)
            {
                failed.Add((blocks[i], failure));
            }
        }

        if (failed.Count > 0 && failed.Count == blocks.Count)
        {
            throw failed[0].Failure;
        }

        failed.ForEach(one => run.Report(one.Block.Signals.Select(signal => signal.Subscription), $"unit {one.Block.Request.Unit} was not read: {one.Failure.Message}"));
    }

    private static bool IsMalformed(LinkException failure) => failure.InnerException is InvalidDataException;

    private async Task<LinkException?> TryReadAsync(int index, CancellationToken cancellation)
    {
        var block = blocks[index];
        ReadReply reply;
        try
        {
            reply = await client.ReadAsync(block.Request, cancellation);
        }
        catch (LinkException failure)
        {
            if (IsMalformed(failure))
            {
                run.Monitor.CountMalformed();
            }

            return failure;
        }

        // The device does not say which address it refuses, so the block is halved until the culprit stands alone.
        if (reply is { Registers: null, Refusal: 2 or 3 } && block.Signals.Count > 1)
        {
            blocks.RemoveAt(index);
            blocks.InsertRange(index, block.Signals.Chunk((block.Signals.Count + 1) / 2).Select(half => new RegisterBlock(half)));
            return await TryReadAsync(index, cancellation);
        }

        await run.DeliverNowAsync([.. block.Signals.Select(signal => ReadingOf(signal, block, reply))], cancellation);
        return null;
    }

    private Reading ReadingOf(RegisterSignal signal, RegisterBlock block, ReadReply reply)
    {
        if (reply.Registers is { } registers && block.ValueOf(signal, registers) is var value && double.IsFinite(value))
        {
            return new Reading(signal.Subscription, value, null, Quality.Good);
        }

        run.Report(signal.Subscription, reply.Registers is null
            ? block.Request.Explain(reply.Refusal)
            : "the registers hold 'not a number'. Check the instrument, the address and 'word-order'.");
        return Reading.Bad(signal.Subscription);
    }
}
