package io.sonant.internal.live;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.CrossOptions;
import io.sonant.data.LiveAnalyzer;
import io.sonant.data.LiveCross;
import io.sonant.data.LiveShiftOptions;
import io.sonant.data.LiveShifter;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Sounds for the live objects' tests, and ways to cut them into blocks. */
final class Streams {
    static final int RATE = 16_000;

    private Streams() {}

    /** What is done with a block. */
    interface Step {
        void accept(int offset, int count);
    }

    /** Blocks of 0 to 700 samples. */
    static void inRandomBlocks(int length, Step step) {
        Random random = new Random(1);
        for (int done = 0, count; done < length; done += count) {
            count = Math.min(length - done, random.nextInt(random.nextBoolean() ? 4 : 700));
            step.accept(done, count);
        }
    }

    /** The bytes that the median block of 5 ms allocates. The JVM itself allocates a little whenever it compiles a method anew. */
    static long usualAllocation(int length, Step step) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] bytes = new long[length / 80];
        for (int i = 0; i < bytes.length; i++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            step.accept(80 * i, 80);
            bytes[i] = threads.getCurrentThreadAllocatedBytes() - before;
        }
        Arrays.sort(bytes);
        return bytes[bytes.length / 2];
    }

    /** A vowel with a formant at 900 Hz. */
    static float[] vowel(double seconds, DoubleUnaryOperator f0) {
        return Voices.harmonics(RATE, seconds, f0, Streams::tract, 7000);
    }

    static double tract(double hz) {
        return 0.01 + 0.04 * Math.exp(-Math.pow((hz - 900) / 500, 2));
    }

    static float[] speech() {
        try (Signal sound = AudioInput.mono(SharedData.path("audio/speech/arctic_a0009.wav"))) {
            return sound.read(0, (int) sound.length());
        }
    }

    /** The amplitude of the sine at a frequency, in a Hann window of 0.2 s from a time. */
    static double amplitude(float[] sound, double seconds, double hz) {
        int length = RATE / 5;
        double re = 0;
        double im = 0;
        for (int n = 0; n < length; n++) {
            double weighted = sound[(int) (seconds * RATE) + n] * (1 - Math.cos(2 * Math.PI * n / length));
            re += weighted * Math.cos(2 * Math.PI * hz * n / RATE);
            im += weighted * Math.sin(2 * Math.PI * hz * n / RATE);
        }
        return 2 * Math.hypot(re, im) / length;
    }

    /** The level in dB from one time to another. */
    static double level(float[] sound, double from, double to) {
        return 10
                * Math.log10(IntStream.range((int) (from * RATE), (int) (to * RATE))
                        .mapToDouble(n -> sound[n] * sound[n])
                        .average()
                        .orElseThrow());
    }

    static LiveShifter open(int rate, LiveShiftOptions options) {
        return StreamShifter.open(rate, options, System.err::println);
    }

    static LiveCross open(int rate, CrossOptions options) {
        return StreamCross.open(rate, options, System.err::println);
    }

    static LiveAnalyzer open(int rate, AnalysisOptions options) {
        return StreamAnalyzer.open(rate, options, System.err::println);
    }
}
