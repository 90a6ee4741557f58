package io.sonant.bench;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import io.sonant.data.FrameMatrix;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The WORLD vocoder as a peer, through the shared library that {@code WORLD_LIB} names. Its large arrays stay in native
 * memory, so that a timed call pays for no copy of them.
 */
final class World {
    static final double HOP_MS = 5;
    private static final int OPTION_BYTES = 64;

    private final NativeLibrary library;

    private World(String path) {
        library = NativeLibrary.getInstance(path);
    }

    /** The peer, or nothing, with a note, if {@code WORLD_LIB} is not set. */
    static Optional<World> load() {
        String path = System.getenv("WORLD_LIB");
        if (path == null) {
            System.out.println("WORLD_LIB is not set: WORLD is skipped.");
            return Optional.empty();
        }
        return Optional.of(new World(path));
    }

    /** The FFT size that WORLD chooses for itself at a rate. */
    int fftSize(int rate) {
        Memory option = new Memory(OPTION_BYTES);
        call("InitializeCheapTrickOption", rate, option);
        return option.getInt(16);
    }

    /** WORLD's calls on one recording, at a hop of 5 ms. */
    Take on(float[] samples, int rate, int fftSize) {
        return new Take(samples, rate, fftSize);
    }

    /** Calls one of the four codec functions, whose arguments are an array, its frames, some sizes and the result. */
    FrameMatrix codec(String function, FrameMatrix input, int resultColumns, Integer... sizes) {
        Rows source = new Rows(input.frames(), input.columns());
        source.set(input.toArray());
        Rows result = new Rows(input.frames(), resultColumns);
        List<Object> arguments = new ArrayList<>(List.of(source.pointers, input.frames()));
        arguments.addAll(List.of(sizes));
        arguments.add(result.pointers);
        call(function, arguments.toArray());
        Reference.reachabilityFence(source);
        return FrameMatrix.wrap(result.get(), resultColumns);
    }

    /** One recording and its envelope and aperiodicity, which the analysis calls fill and synthesis reads. */
    final class Take {
        final Rows envelope;
        final Rows aperiodicity;
        private final Memory sound;
        private final int length;
        private final int rate;
        private final int fftSize;
        private final double[] times;

        private Take(float[] samples, int rate, int fftSize) {
            this.length = samples.length;
            this.rate = rate;
            this.fftSize = fftSize;
            sound = new Memory(8L * length);
            for (int n = 0; n < length; n++) {
                sound.setDouble(8L * n, samples[n]);
            }
            times = new double[library.getFunction("GetSamplesForDIO").invokeInt(new Object[] {rate, length, HOP_MS})];
            for (int i = 0; i < times.length; i++) {
                times[i] = i * HOP_MS / 1000;
            }
            envelope = new Rows(times.length, fftSize / 2 + 1);
            aperiodicity = new Rows(times.length, fftSize / 2 + 1);
        }

        int frames() {
            return times.length;
        }

        double[] dio(double f0Min, double f0Max) {
            Memory option = new Memory(OPTION_BYTES);
            call("InitializeDioOption", option);
            option.setDouble(0, f0Min);
            option.setDouble(8, f0Max);
            double[] f0 = new double[times.length];
            call("Dio", sound, length, rate, option, times, f0);
            return f0;
        }

        double[] stoneMask(double[] f0) {
            double[] refined = new double[times.length];
            call("StoneMask", sound, length, rate, times, f0, times.length, refined);
            return refined;
        }

        Rows cheapTrick(double[] f0) {
            Memory option = new Memory(OPTION_BYTES);
            call("InitializeCheapTrickOption", rate, option);
            option.setInt(16, fftSize);
            call("CheapTrick", sound, length, rate, times, whole(f0), times.length, option, envelope.pointers);
            return envelope;
        }

        Rows d4c(double[] f0) {
            Memory option = new Memory(OPTION_BYTES);
            call("InitializeD4COption", option);
            call("D4C", sound, length, rate, times, whole(f0), times.length, fftSize, option, aperiodicity.pointers);
            return aperiodicity;
        }

        float[] synthesis(double[] f0) {
            double[] made = new double[length];
            Pointer[] rows = {envelope.pointers, aperiodicity.pointers};
            call("Synthesis", whole(f0), times.length, rows[0], rows[1], fftSize, HOP_MS, rate, length, made);
            return floats(made);
        }

        private double[] whole(double[] f0) {
            if (f0.length < times.length) {
                throw new IllegalArgumentException(f0.length + " F0 values for " + times.length + " frames");
            }
            return f0;
        }
    }

    /** An array of shape [frames][bins] as C's array of rows. */
    static final class Rows {
        private final Memory values;
        private final Memory pointers;
        private final int count;

        private Rows(int frames, int bins) {
            count = frames * bins;
            values = new Memory(8L * count);
            pointers = new Memory(8L * frames);
            for (int i = 0; i < frames; i++) {
                pointers.setPointer(8L * i, values.share(8L * i * bins));
            }
        }

        float[] get() {
            return floats(values.getDoubleArray(0, count));
        }

        void set(float[] rows) {
            for (int i = 0; i < count; i++) {
                values.setDouble(8L * i, rows[i]);
            }
        }
    }

    private void call(String function, Object... arguments) {
        library.getFunction(function).invokeVoid(arguments);
    }

    private static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }
}
