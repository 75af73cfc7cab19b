using System.Buffers.Binary;
using System.IO.Compression;

namespace PelletTwin.Adapters.Tables;

/// <summary>Unpacks a gzip file, and fails at its end if it was cut short. <see cref="GZipStream"/> alone just stops early.</summary>
internal sealed class WholeGzipStream(FileStream file) : GZipStream(file, CompressionMode.Decompress)
{
    private long unpacked;

    public override int Read(byte[] buffer, int offset, int count) => Counted(base.Read(buffer, offset, count), count);

    private int Counted(int read, int asked)
    {
        unpacked += read;
        if (read > 0 || asked == 0)
        {
            return read;
        }

        // The last four bytes give the unpacked length of the last member, of which most files have one (RFC 1952).
        Span<byte> trailer = stackalloc byte[4];
        RandomAccess.Read(file.SafeFileHandle, trailer, Math.Max(0, file.Length - trailer.Length));
        return BinaryPrimitives.ReadUInt32LittleEndian(trailer) <= unpacked ? 0 : throw new InvalidDataException();
    }
}
