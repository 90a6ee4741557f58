package io.sonant.internal.simd;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Sixteen real FFTs at once, one in each lane of a {@link Tiles tile}, in float32. It is several times faster than one
 * transform at a time, and faster still when the input is shorter than the transform. Nothing is normalised.
 *
 * <p>An instance holds its scratch memory, so it belongs to one thread. Plans are shared.
 */
public final class TileFft {
    /** The least size. */
    public static final int MIN_SIZE = 16;

    private static final FftKernels KERNELS = FftKernels.BEST;
    private static final Map<Long, FftPlan> PLANS = new ConcurrentHashMap<>();

    private final int size;
    private final FftPlan[] plans = new FftPlan[Integer.SIZE];
    private float[] work = new float[0];
    private float[] spectrum = new float[0];
    private float[] sequence = new float[0];

    /** A transform of {@code size} points, a power of two. */
    public TileFft(int size) {
        if (size < MIN_SIZE || Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("an FFT size is a power of two from " + MIN_SIZE + ", not " + size);
        }
        this.size = size;
    }

    /** The number of points. */
    public int size() {
        return size;
    }

    /** size / 2 + 1. */
    public int bins() {
        return size / 2 + 1;
    }

    /** A tile for any input of this transform. */
    public float[] newSignal() {
        return Tiles.allocate(size);
    }

    /** A complex tile for the bins. */
    public float[] newSpectrum() {
        return Tiles.allocate(2 * bins());
    }

    /**
     * spectrum[k] = sum of signal[n] exp(-2 pi i k n / size) over the first {@code length} rows. The signal is a tile
     * of {@code size} rows; those first rows are kept, and later ones may be set to zero.
     */
    public void forward(float[] signal, int length, float[] spectrum) {
        FftPlan plan = plan(length);
        int terms = Math.max(1, (length + 2 * plan.blockSize - 1) / (2 * plan.blockSize)) * 2;
        // The launcher turns the Vector API's bounds checks off, so the sizes are checked here.
        if (length > size || signal.length < at(size) || spectrum.length < at(2 * bins())) {
            throw new IllegalArgumentException("a tile does not fit an FFT of " + size + " points");
        }
        Arrays.fill(signal, at(length), at(terms * plan.blockSize), 0);
        if (work.length < at(4 * plan.blockSize)) {
            work = Tiles.allocate(4 * plan.blockSize);
        }
        for (int i = 0; i < plan.branches.size(); i++) {
            FftPlan.Branch branch = plan.branches.get(i);
            KERNELS.fold(signal, plan.blockSize, terms, branch.powers(), work);
            for (FftPlan.Pass pass : branch.passes()) {
                if (pass.quarter() > 1) {
                    KERNELS.split(pass, work);
                } else {
                    KERNELS.finishSpectrum(pass, work, spectrum);
                }
            }
        }
    }

    /** The squared magnitude of {@link #forward}, in a real tile of bins. */
    public void power(float[] signal, int length, float[] power) {
        forward(signal, length, scratchSpectrum());
        MathKernels.BEST.squaredMagnitude(spectrum, bins(), power);
    }

    /**
     * The transform of a real, even sequence, which is real and even, and its own inverse up to the factor size. The
     * first {@code length} rows of {@code half}, at most {@link #bins}, hold the sequence from 0 on; the rest counts as
     * zero. {@code half} has {@code size} rows and is overwritten. {@code result} gets bins rows, and may be {@code half}.
     */
    public void even(float[] half, int length, float[] result) {
        for (int lane = 0; lane < LANES; lane++) {
            half[at(0) + lane] *= 0.5f;
            if (length == bins()) {
                half[at(size / 2) + lane] *= 0.5f;
            }
        }
        forward(half, length, scratchSpectrum());
        MathKernels.BEST.realPart(spectrum, bins(), 2, result);
    }

    /** The inverse of {@link #forward}, times size, in all rows of {@code signal}. The spectrum is kept. */
    public void inverse(float[] spectrum, float[] signal) {
        // The Hartley transform, Re - Im of the Fourier transform, is real and its own inverse.
        if (sequence.length == 0) {
            sequence = newSignal();
        }
        MathKernels.BEST.hartley(spectrum, size, sequence);
        forward(sequence, size, scratchSpectrum());
        MathKernels.BEST.hartley(this.spectrum, size, signal);
    }

    private FftPlan plan(int length) {
        int block = 4;
        while (length > FftPlan.MAX_TERMS * block) {
            block *= 4;
        }
        int slot = Integer.numberOfTrailingZeros(block);
        if (plans[slot] == null) {
            int blockSize = block;
            plans[slot] =
                    PLANS.computeIfAbsent((long) size << Integer.SIZE | block, key -> new FftPlan(size, blockSize));
        }
        return plans[slot];
    }

    private float[] scratchSpectrum() {
        if (spectrum.length == 0) {
            spectrum = newSpectrum();
        }
        return spectrum;
    }
}
