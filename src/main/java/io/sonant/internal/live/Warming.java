package io.sonant.internal.live;

import io.sonant.data.PitchCurve;
import io.sonant.internal.dsp.SplitMix64;
import io.sonant.internal.pitch.PitchRange;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Runs a live object on a made-up voice until its code is compiled. Vector code allocates until then, and is many times too slow. The voice
 * takes every branch that a real one will, since a branch that the compiler has never seen sends a method back to the interpreter.
 */
final class Warming {
    /** The ratios of a shifter meanwhile. */
    static final PitchCurve PITCH =
            PitchCurve.of(new double[] {0, 0.4, 0.9, 1.5, 2}, new double[] {1, 1, 2.5, 0.5, 1.2});

    private static final double SECONDS = 2.4;
    private static final double NOTE_SECONDS = 0.4;
    private static final int BLOCK = 100;

    /** The passes that each kind takes in a JVM, whatever it allocates. */
    private static final int LEAST_PASSES = 10;

    /** A JVM that goes on allocating gets so many times as many passes, and this long at most. */
    private static final int PATIENCE = 5;

    private static final long MOST_NANOS = 30_000_000_000L;

    /** The JVM itself allocates a little whenever it compiles a method anew. One boxed kernel takes megabytes. */
    private static final long HARMLESS_BYTES = 4096;

    private static final Set<Class<?>> WARM = ConcurrentHashMap.newKeySet();

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private Warming() {}

    /** Warms an object, and resets it. */
    static void warm(StreamProcessor processor, Consumer<String> warnings) {
        float[] sound = voice(processor.rate(), processor.voice.range);
        float[] scratch = new float[sound.length];
        int least = WARM.contains(processor.getClass()) ? 1 : LEAST_PASSES;
        long start = System.nanoTime();
        long allocated = 0;
        for (int pass = 0;
                pass < (allocated > HARMLESS_BYTES ? PATIENCE * least : least)
                        && System.nanoTime() - start < MOST_NANOS;
                pass++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("cancelled");
            }
            processor.reset();
            long before = allocatedBytes();
            for (int done = 0; done < sound.length; done += BLOCK) {
                processor.rehearse(sound, scratch, done, Math.min(BLOCK, sound.length - done));
            }
            allocated = allocatedBytes() - before;
        }
        if (allocated > HARMLESS_BYTES) {
            warnings.accept(
                    "Java has not optimised the live code, which may then be too slow for a stream; open live objects before any other work, or"
                            + " start Java with the launcher's options");
        }
        WARM.add(processor.getClass());
        processor.reset();
    }

    /** Gliding notes all over the range and beyond it, with leaps, breath, pauses, digital silence and a bad sample. */
    private static float[] voice(int rate, PitchRange range) {
        float[] sound = new float[(int) (SECONDS * rate)];
        double[] places = {0.1, 0.9, -0.05, 0.5, 0.3, 0.2};
        double phase = 0;
        double mellow = 0;
        for (int n = rate / 20; n < sound.length; n++) {
            int note = (int) (n / (NOTE_SECONDS * rate)) % places.length;
            double within = n / (NOTE_SECONDS * rate) % 1;
            double place = places[note] + 0.15 * within + 0.01 * Math.sin(14 * within);
            phase = (phase + range.lowest() * Math.pow(range.highest() / range.lowest(), place) / rate) % 1;
            double level = note == 3 ? 0.2 : Math.max(0, 0.3 - 0.45 * within);
            double noise = (SplitMix64.scramble(n * SplitMix64.GAMMA) >> 40) * 0x1p-23;
            mellow += Math.min(1, 8000.0 / rate) * (level * (phase - 0.5) - mellow);
            sound[n] = (float) (mellow + noise * (note == 4 && within > 0.4 ? 0.05 : 0.001));
        }
        sound[sound.length - rate / 4] = Float.NaN;
        return sound;
    }

    private static long allocatedBytes() {
        return THREADS instanceof com.sun.management.ThreadMXBean threads
                ? threads.getCurrentThreadAllocatedBytes()
                : 0;
    }
}
