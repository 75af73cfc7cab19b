using System.Runtime.InteropServices;
using System.Text.Json.Serialization;

namespace PelletTwin.Engine.Correction;

/// <summary>The last day of one quality's blocks, with the filter's state after each hour of them. It is kept whole in checkpoints.</summary>
internal sealed class CorrectionHistory
{
    private const int BlocksBetweenMarks = 60;

    // The witnesses look back an hour, so that much is kept before the oldest mark.
    private const int BlocksBeforeMarks = 2 * BlocksBetweenMarks;

    public static TimeSpan Reach { get; } = TimeSpan.FromHours(24);

    [JsonIgnore]
    public List<Block> Blocks { get; } = [];

    public byte[] BlockBytes
    {
        get => MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(Blocks)).ToArray();
        init => Blocks.AddRange(MemoryMarshal.Cast<byte, Block>(value));
    }

    /// <summary>Oldest first.</summary>
    public required List<CorrectionState> Marks { get; init; }

    public required CorrectionState Now { get; set; }

    public int BlocksSinceMark { get; set; }

    public static CorrectionHistory Start(CorrectionFilter filter) => new() { Marks = [filter.Start()], Now = filter.Start() };

    public void Add(in Block block, CorrectionFilter filter)
    {
        Blocks.Add(block);
        filter.Advance(Now, CollectionsMarshal.AsSpan(Blocks));
        Blocks[^1] = block with { Predicted = (float)(block.Raw + Now.Correction()), Spread = (float)Math.Sqrt(Now.Variance()) };
        if (++BlocksSinceMark < BlocksBetweenMarks)
        {
            return;
        }

        BlocksSinceMark = 0;
        Marks.Add(Now.Copy());
        while (Marks[1].Ticks < block.Ticks - Reach.Ticks)
        {
            Marks.RemoveAt(0);
        }

        Blocks.RemoveRange(0, Math.Max(0, FirstAfter(Marks[0].Ticks) - BlocksBeforeMarks));
    }

    /// <summary>The block nearest to a time, if the line ran then and it is still within reach.</summary>
    public int? Find(DateTimeOffset time, TimeSpan blockLength)
    {
        var index = FirstAfter(time.UtcTicks - blockLength.Ticks / 2);
        return index < Blocks.Count && Blocks[index] is var block && block.Ticks - time.UtcTicks <= blockLength.Ticks && block.Ticks > Marks[0].Ticks && !float.IsNaN(block.Raw) ? index : null;
    }

    /// <summary>Changes one block's lab result, and runs the filter again from the mark before it.</summary>
    public void SetLab(int index, double value, CorrectionFilter filter)
    {
        Blocks[index] = Blocks[index] with { Lab = (float)value };
        var mark = Marks.FindLastIndex(state => state.Ticks < Blocks[index].Ticks);
        Now = Marks[mark].Copy();
        for (var i = FirstAfter(Now.Ticks); i < Blocks.Count; i++)
        {
            filter.Advance(Now, CollectionsMarshal.AsSpan(Blocks)[..(i + 1)]);
            if (mark + 1 < Marks.Count && Marks[mark + 1].Ticks == Now.Ticks)
            {
                Marks[++mark] = Now.Copy();
            }
        }
    }

    private int FirstAfter(long ticks) => Blocks.FindLastIndex(block => block.Ticks <= ticks) + 1;
}
