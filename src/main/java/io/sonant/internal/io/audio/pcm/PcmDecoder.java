package io.sonant.internal.io.audio.pcm;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Decodes interleaved, uncompressed samples: those of WAV, AIFF, AU and SPHERE files, or those from a pipe. */
public class PcmDecoder implements Decoder {
    private static final int BLOCK_BYTES = 1 << 16;

    private final Source source;
    private final PcmLayout layout;
    private final long frames;
    private final int frameBytes;
    private final ByteBuffer bytes;
    private final float[] samples;
    private long position;
    private int count;

    /** Where the bytes come from. They are asked for in order. */
    public interface Source {
        /** Fills a buffer as far as it can, and returns the number of bytes. */
        int read(long position, ByteBuffer target) throws IOException;
    }

    /** Decodes the samples that a file's header has found. */
    public PcmDecoder(InputFile file, PcmLayout layout) throws BadFileException {
        this(file::read, Math.max(0, file.size() - layout.start()), layout);
    }

    /** Decodes at most {@code present} bytes, which is {@link Long#MAX_VALUE} for a pipe. */
    protected PcmDecoder(Source source, long present, PcmLayout layout) throws BadFileException {
        Decoder.checkLimits(layout.rate(), layout.channels());
        this.source = source;
        this.layout = layout;
        this.frameBytes = layout.channels() * layout.encoding().bytes();
        this.frames = (layout.bytes() < 0 ? present : Math.min(present, layout.bytes())) / frameBytes;
        this.samples = new float[(int) Math.min(frames, Math.max(1, BLOCK_BYTES / frameBytes))];
        this.bytes = ByteBuffer.allocate(samples.length * frameBytes + Long.BYTES)
                .order(layout.encoding().order());
    }

    @Override
    public Header header() {
        return new Header(
                (int) Math.round(layout.rate()),
                layout.channels(),
                frames,
                layout.encoding().clipLevel(),
                layout.speakers());
    }

    @Override
    public int next() throws IOException {
        bytes.clear().limit((int) Math.min(samples.length, frames - position) * frameBytes);
        count = source.read(layout.start() + position * frameBytes, bytes) / frameBytes;
        bytes.clear();
        position += count;
        return count;
    }

    @Override
    public float[] channel(int index) {
        layout.encoding().decode(bytes, index * layout.encoding().bytes(), frameBytes, samples, count);
        return samples;
    }

    @Override
    public List<String> problems() throws IOException {
        long claimed = Math.max(frames, layout.bytes() / frameBytes);
        return position < claimed ? List.of(Decoder.truncated(position, claimed)) : layout.doubts();
    }
}
