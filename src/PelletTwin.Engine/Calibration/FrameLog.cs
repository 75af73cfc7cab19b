using PelletTwin.Engine.Signals;

namespace PelletTwin.Engine.Calibration;

/// <summary>The latest frames of a recording, held so that calibration can run over them many times.</summary>
internal sealed class FrameLog(int signalCount, int capacity)
{
    private const byte FreshFlag = 0x80;

    private readonly List<long> ticks = [];
    private readonly List<float> values = [];
    private readonly List<byte> flags = [];
    private long added;

    public int Count => ticks.Count;

    /// <summary>Whether older frames were dropped.</summary>
    public bool IsTruncated => added > Count;

    public DateTimeOffset TimeAt(int index) => new(ticks[Slot(index)], TimeSpan.Zero);

    public void Add(Frame frame)
    {
        var slot = (int)(added++ % capacity);
        if (slot == Count)
        {
            ticks.Add(0);
            values.AddRange(new float[signalCount]);
            flags.AddRange(new byte[signalCount]);
        }

        ticks[slot] = frame.Time.UtcTicks;
        for (var i = 0; i < signalCount; i++)
        {
            values[slot * signalCount + i] = (float)frame.Values[i];
            flags[slot * signalCount + i] = (byte)((byte)frame.Health[i] | (frame.IsFresh[i] ? FreshFlag : 0));
        }
    }

    /// <summary>The first frames, in one object that is filled anew for each. Several threads may read at once.</summary>
    public IEnumerable<Frame> Read(int count)
    {
        var frame = new Frame(signalCount);
        for (var index = 0; index < count; index++)
        {
            frame.Time = TimeAt(index);
            for (int i = 0, at = Slot(index) * signalCount; i < signalCount; i++, at++)
            {
                (frame.Values[i], frame.Health[i], frame.IsFresh[i]) = (values[at], (SignalHealth)(flags[at] & ~FreshFlag), flags[at] >= FreshFlag);
            }

            yield return frame;
        }
    }

    private int Slot(int index) => (int)((added - Count + index) % capacity);
}
