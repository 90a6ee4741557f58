package io.sonant.internal.io.audio.pcm;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Decodes the uncompressed samples of WAV, AIFF, AU and SPHERE files. */
public final class PcmDecoder implements Decoder {
    private static final int BLOCK_BYTES = 1 << 16;

    private final InputFile file;
    private final PcmLayout layout;
    private final Header info;
    private final int frameBytes;
    private final ByteBuffer bytes;
    private final float[] samples;
    private long position;
    private int count;

    /** Decodes the samples that a header has found. */
    public PcmDecoder(InputFile file, PcmLayout layout) throws BadFileException {
        Decoder.checkLimits(layout.rate(), layout.channels());
        this.file = file;
        this.layout = layout;
        this.frameBytes = layout.channels() * layout.encoding().bytes();
        long present = Math.max(0, file.size() - layout.start());
        long frames = (layout.bytes() < 0 ? present : Math.min(present, layout.bytes())) / frameBytes;
        this.info = new Header(
                (int) Math.round(layout.rate()),
                layout.channels(),
                frames,
                layout.encoding().clipLevel());
        this.samples = new float[(int) Math.min(frames, Math.max(1, BLOCK_BYTES / frameBytes))];
        this.bytes = ByteBuffer.allocate(samples.length * frameBytes + Long.BYTES)
                .order(layout.encoding().order());
    }

    @Override
    public Header header() {
        return info;
    }

    @Override
    public int next() throws IOException {
        int wanted = (int) Math.min(samples.length, info.samples() - position);
        bytes.clear().limit(wanted * frameBytes);
        count = file.read(layout.start() + position * frameBytes, bytes) / frameBytes;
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
    public List<String> problems() {
        long claimed = Math.max(info.samples(), layout.bytes() / frameBytes);
        return position < claimed ? List.of(Decoder.truncated(position, claimed)) : layout.doubts();
    }
}
