using Microsoft.Win32.SafeHandles;

namespace Kermack.Data;

/// <summary>
/// A forward-only stream that stops at a size limit and reports a failed read as a fault of the input.
/// </summary>
internal sealed class GuardedStream(string name, GuardedStream.Reader read, params IDisposable[] owned) : Stream
{
    private long position;

    public delegate int Reader(Span<byte> buffer);

    public long Limit { get; init; } = Limits.Bytes;

    /// <summary>Given the number of bytes read, says at the end whether that was all of them.</summary>
    public Func<long, bool>? IsComplete { get; init; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => position;
        set => throw new NotSupportedException();
    }

    public static GuardedStream Over(SafeFileHandle file, string name)
    {
        long offset = 0;
        return new GuardedStream(name, buffer =>
        {
            int count = RandomAccess.Read(file, buffer, offset);
            offset += count;
            return count;
        });
    }

    public static InputException Damaged(string name, Exception? cause = null)
    {
        string message = $"'{name}' is damaged or cut short. Download or save it again.";
        return cause is null ? new InputException(message) : new InputException(message, cause);
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int count = read(buffer);
            if (count == 0 && buffer.Length > 0 && IsComplete?.Invoke(position) == false)
                throw Damaged(name);
            position += count;
            return position <= Limit ? count : throw Limits.TooLarge(name, Limit);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw Damaged(name, error);
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        foreach (IDisposable item in owned)
            item.Dispose();
        base.Dispose(disposing);
    }
}
