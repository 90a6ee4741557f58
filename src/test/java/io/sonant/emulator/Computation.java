package io.sonant.emulator;

import static io.sonant.emulator.Probe.check;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;

/** Runs the kernels of {@code formulas.cu} on edge cases and random values, and compares them with {@link Formula}. */
enum Computation implements Scenario {
    WORDS(p -> integers(p, "words", Formula::words)),
    LONGS(p -> integers(p, "longs", Formula::longs)),
    CONTROL_FLOW(p -> integers(p, "control", Formula::control)),
    FLOATS(p -> reals(p, "floats", anyReals(), Formula::floats, 0)),
    DOUBLES(p -> reals(p, "doubles", anyReals(), Formula::doubles, 0)),
    ROUNDING_MODES(p -> reals(p, "rounded", moderateFloats(), Formula::rounded, 0)),
    // The programming guide allows these functions up to 4 units in the last place.
    APPROXIMATIONS(p -> reals(p, "approximate", moderateFloats(), Formula::approximate, 0x1p-21)),
    FLOAT_LIBRARY(p -> reals(p, "float_library", moderateFloats(), Formula::floatLibrary, 0x1p-21)),
    DOUBLE_LIBRARY(p -> reals(p, "double_library", moderateFloats(), Formula::doubleLibrary, 0x1p-50)),
    ATOMICS(Computation::atomics),
    VECTORS(Computation::vectors);

    /** Not a multiple of a warp. */
    private static final int COUNT = 600;

    private static final int BLOCK = 64;

    private final Consumer<Probe> steps;

    private interface OfIntegers {
        long[] results(long a, long b, long c);
    }

    private interface OfReals {
        double[] results(double a, double b, double c);
    }

    Computation(Consumer<Probe> steps) {
        this.steps = steps;
    }

    @Override
    public void run(Probe probe) {
        steps.accept(probe.using("formulas"));
    }

    private static void integers(Probe p, String kernel, OfIntegers formulas) {
        long[] in = anyIntegers();
        long[] out = launch(p, kernel, in, formulas.results(1, 1, 1).length);
        for (int i = 0; i < COUNT; i++) {
            assertThat(column(out, i))
                    .as("of %s", Arrays.toString(column(in, i)))
                    .isEqualTo(formulas.results(in[i], in[COUNT + i], in[2 * COUNT + i]));
        }
    }

    /** The tolerance is relative above 1. With 0, even the sign of zero must agree. */
    private static void reals(Probe p, String kernel, double[] in, OfReals formulas, double tolerance) {
        long[] bits = Arrays.stream(in).mapToLong(Double::doubleToLongBits).toArray();
        long[] out = launch(p, kernel, bits, formulas.results(1, 1, 1).length);
        for (int i = 0; i < COUNT; i++) {
            double[] expected = formulas.results(in[i], in[COUNT + i], in[2 * COUNT + i]);
            for (int row = 0; row < expected.length; row++) {
                double value = Double.longBitsToDouble(out[row * COUNT + i]);
                double allowed = tolerance * Math.max(1, Math.abs(expected[row]));
                assertThat(Double.compare(value, expected[row]) == 0 || Math.abs(value - expected[row]) < allowed)
                        .as("formula %d of %s and %s is %s, not %s", row, in[i], in[COUNT + i], value, expected[row])
                        .isTrue();
            }
        }
    }

    private static void atomics(Probe p) {
        long[] all = anyIntegers();
        long[] in = Arrays.copyOf(all, COUNT);
        assertThat(launch(p, "atomics", all, 1))
                .startsWith(
                        LongStream.of(in).sum() & 0xffffffffL,
                        LongStream.of(in).min().orElseThrow(),
                        LongStream.of(in).map(a -> a & 0xffffffffL).max().orElseThrow(),
                        LongStream.of(in).reduce(0, (a, b) -> a ^ b),
                        COUNT % 7,
                        LongStream.of(in).sum());
    }

    private static void vectors(Probe p) {
        long[] in = anyIntegers();
        byte[] from = bytes(in);
        byte[] to = bytes(launch(p, "vectors", in, 4));
        for (int at = 0; at < to.length; at++) {
            int width = 1 << at / (Long.BYTES * COUNT);
            int place = at % (Long.BYTES * COUNT);
            int within = place % (4 * width);
            assertThat(to[at]).isEqualTo(from[place - within + (within + width) % (4 * width)]);
        }
    }

    private static long[] launch(Probe p, String kernel, long[] in, int rows) {
        long[] all = Arrays.copyOf(in, in.length + rows * COUNT);
        CUdeviceptr data = p.upload(Pointer.to(all), 2 * all.length);
        p.launch(kernel, 2 * COUNT / BLOCK + 1, BLOCK, data, COUNT);
        check(JCudaDriver.cuMemcpyDtoH(Pointer.to(all), data, (long) Long.BYTES * all.length));
        return Arrays.copyOfRange(all, in.length, all.length);
    }

    /** Every pair of the edges, and then values of every length. */
    private static long[] anyIntegers() {
        long[] edges = {
            0,
            1,
            -1,
            2,
            31,
            32,
            33,
            255,
            -128,
            32768,
            Integer.MAX_VALUE,
            Integer.MIN_VALUE,
            1L << 32,
            Long.MAX_VALUE,
            Long.MIN_VALUE
        };
        Random random = new Random(1);
        return IntStream.range(0, 3 * COUNT)
                .mapToLong(at -> isEdge(at, edges.length)
                        ? edges[edge(at, edges.length)]
                        : random.nextLong() >> random.nextInt(64))
                .toArray();
    }

    private static double[] anyReals() {
        double[] edges = {
            0,
            -0.0,
            0.5,
            -1,
            2.5,
            -3.5,
            0x1p31,
            -0x1p31,
            0x1p32,
            0x1p63,
            Float.MIN_VALUE,
            Float.MAX_VALUE,
            Double.MIN_VALUE,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            Double.NaN
        };
        Random random = new Random(2);
        return IntStream.range(0, 3 * COUNT)
                .mapToDouble(at -> isEdge(at, edges.length)
                        ? edges[edge(at, edges.length)]
                        : Math.scalb(random.nextGaussian(), random.nextInt(-8, 36)))
                .toArray();
    }

    private static double[] moderateFloats() {
        return new Random(3)
                .doubles(3 * COUNT, -12, 12)
                .map(value -> (float) value)
                .toArray();
    }

    private static boolean isEdge(int at, int edges) {
        return at % COUNT < edges * edges;
    }

    private static int edge(int at, int edges) {
        int pair = at % COUNT;
        return new int[] {pair % edges, pair / edges, (pair + pair / edges) % edges}[at / COUNT];
    }

    private static long[] column(long[] rows, int i) {
        return IntStream.range(0, rows.length / COUNT)
                .mapToLong(row -> rows[row * COUNT + i])
                .toArray();
    }

    private static byte[] bytes(long[] values) {
        ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        buffer.asLongBuffer().put(values);
        return buffer.array();
    }
}
