package io.sonant.bench;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import com.sun.jna.ptr.NativeLongByReference;
import com.sun.jna.ptr.PointerByReference;
import java.util.Optional;

/**
 * Wide-band PESQ (ITU-T P.862.2), through the shared library that {@code PESQ_LIB} names: the C code of the Python
 * package {@code pesq}, whose {@code pesq_measure} takes samples in memory. The library has global state, so it is for
 * one thread.
 */
final class Pesq {
    static final int RATE = 16_000;
    private static final int WIDE_BAND_FILTER = 2;
    private static final short WIDE_BAND_MODE = 1;
    private static final int MOST_UTTERANCES = 50;

    private final NativeLibrary library;

    private Pesq(String path) {
        library = NativeLibrary.getInstance(path);
    }

    /** The measure, or nothing, with a note, if {@code PESQ_LIB} is not set. */
    static Optional<Pesq> load() {
        String path = System.getenv("PESQ_LIB");
        if (path == null) {
            System.out.println("PESQ_LIB is not set: PESQ is skipped.");
            return Optional.empty();
        }
        return Optional.of(new Pesq(path));
    }

    /** The score, from about 1 to 4.64, of two sounds at {@link #RATE}. */
    double score(float[] reference, float[] degraded) {
        NativeLongByReference status = new NativeLongByReference(new NativeLong(0));
        PointerByReference message = new PointerByReference();
        library.getFunction("select_rate").invokeVoid(new Object[] {new NativeLong(RATE), status, message});
        ErrorInfo result = new ErrorInfo();
        try (Memory first = memory(reference);
                Memory second = memory(degraded)) {
            Object[] arguments = {new SignalInfo(first), new SignalInfo(second), result, status, message};
            library.getFunction("pesq_measure").invokeVoid(arguments);
        }
        if (status.getValue().longValue() != 0) {
            throw new IllegalStateException("PESQ failed with status " + status.getValue());
        }
        return result.mappedScore;
    }

    private static Memory memory(float[] samples) {
        Memory memory = new Memory((long) Float.BYTES * samples.length);
        memory.write(0, samples, 0, samples.length);
        return memory;
    }

    /** The library's SIGNAL_INFO. */
    @Structure.FieldOrder({"names", "samples", "swap", "filter", "data", "activity", "logActivity"})
    public static final class SignalInfo extends Structure {
        public byte[] names = new byte[512 + 128];
        public NativeLong samples;
        public NativeLong swap = new NativeLong(0);
        public NativeLong filter = new NativeLong(WIDE_BAND_FILTER);
        public Pointer data;
        public Pointer activity;
        public Pointer logActivity;

        SignalInfo(Memory sound) {
            samples = new NativeLong(sound.size() / Float.BYTES);
            data = sound;
        }
    }

    /** The library's ERROR_INFO, with the fields that are not read here joined into arrays. */
    @Structure.FieldOrder({"counts", "confidence", "delays", "confidences", "bounds", "rawScore", "mappedScore", "mode"
    })
    public static final class ErrorInfo extends Structure {
        public NativeLong[] counts = new NativeLong[4];
        public float confidence;
        public NativeLong[] delays = new NativeLong[4 * MOST_UTTERANCES];
        public float[] confidences = new float[MOST_UTTERANCES];
        public NativeLong[] bounds = new NativeLong[2 * MOST_UTTERANCES];
        public float rawScore;
        public float mappedScore;
        public short mode = WIDE_BAND_MODE;
    }
}
