package io.sonant.internal.cli;

import io.sonant.data.SonantException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Raw little-endian float32 samples from standard input and to standard output, as they come. */
final class SamplePipes {
    /** The most samples in a block. A read returns what is there, so this adds no latency. */
    static final int BLOCK = 2048;

    private final ReadableByteChannel in;
    private final WritableByteChannel out;
    private final ByteBuffer input =
            ByteBuffer.allocateDirect(BLOCK * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final ByteBuffer output =
            ByteBuffer.allocateDirect(BLOCK * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private boolean hasStarted;

    SamplePipes(ReadableByteChannel in, WritableByteChannel out) {
        this.in = in;
        this.out = out;
    }

    /** Waits for at least one sample, and returns how many it has put into a block. That is 0 at the end. */
    int read(float[] block) throws IOException {
        while (input.position() < Float.BYTES) {
            if (in.read(input) < 0) {
                return 0;
            }
        }
        input.flip();
        if (!hasStarted
                && List.of("RIFF", "RF64", "fLaC", "OggS", "FORM")
                        .contains(StandardCharsets.ISO_8859_1
                                .decode(input.slice(0, Float.BYTES))
                                .toString())) {
            throw new SonantException(
                    "standard input: is an audio file, and not raw samples; convert it, as with sox FILE -t f32 -c 1 -");
        }
        hasStarted = true;
        int count = input.remaining() / Float.BYTES;
        for (int n = 0; n < count; n++) {
            block[n] = input.getFloat();
        }
        input.compact();
        return count;
    }

    /** Whether the input has ended within a sample. */
    boolean hasPartialSample() {
        return input.position() > 0;
    }

    /** Writes the first {@code count} samples. */
    void write(float[] samples, int count) throws IOException {
        for (int n = 0; n < count; ) {
            while (n < count && output.hasRemaining()) {
                output.putFloat(samples[n++]);
            }
            write(output.flip());
            output.clear();
        }
    }

    /** Writes text. */
    void write(CharSequence text) throws IOException {
        write(StandardCharsets.UTF_8.encode(CharBuffer.wrap(text)));
    }

    private void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
    }
}
