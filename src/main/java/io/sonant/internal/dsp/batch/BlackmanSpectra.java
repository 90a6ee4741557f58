package io.sonant.internal.dsp.batch;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.internal.dsp.Excerpt;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.simd.AdaptiveKernels;
import io.sonant.internal.simd.AdaptiveKernels.BlackmanLanes;

/**
 * The spectra of voiced instants under a Blackman window of three periods, as ln power, scaled so that the peak of a
 * harmonic of amplitude a reads a^2 rate / (4 F0). Each instant gets the FFT size that its own window needs.
 */
public final class BlackmanSpectra {
    private static final double WINDOW_PERIODS = 3;
    private static final double WINDOW_MEAN = 0.42;

    /** With 4 bins or more for each harmonic, a parabola finds a peak's height to about 0.03 dB. */
    private static final double LEAST_PADDING = 4.0 / 3;

    /** 240 dB under full scale: silence must have a logarithm. */
    public static final float LEAST_POWER = 1e-24f;

    private final double[] f0;
    private final int rate;
    private final Excerpt sound;
    private final int[] sizes;
    private final int[] members = new int[LANES];
    private final int[] offsets = new int[LANES];
    private final BlackmanLanes window = new BlackmanLanes();

    /** Takes a batch of spectra, which it may overwrite. */
    @FunctionalInterface
    public interface Sink {
        /** Frame i of the batch, for i under {@code count}, is instant {@code members[i]} on the bins of the FFT. */
        void accept(RowBatch spectra, BatchFft fft, int[] members, int count);
    }

    private BlackmanSpectra(Signal signal, long[] centers, double[] f0) {
        this.f0 = f0;
        rate = signal.rate();
        sizes = new int[f0.length];
        int reach = 0;
        for (int i = 0; i < sizes.length; i++) {
            if (f0[i] > 0) {
                sizes[i] = BatchFft.sizeFor(2 * LEAST_PADDING * halfWindow(i));
                reach = Math.max(reach, (int) halfWindow(i));
            }
        }
        sound = Excerpt.around(signal, centers, reach);
    }

    /** Hands over the spectrum of every instant whose F0 in Hz is above 0, once. The centres are samples, ascending. */
    public static void forEach(Signal signal, long[] centers, double[] f0, Sink sink) {
        BlackmanSpectra spectra = new BlackmanSpectra(signal, centers, f0);
        int present = 0;
        for (int size : spectra.sizes) {
            present |= size;
        }
        for (; present != 0; present &= present - 1) {
            spectra.run(new BatchFft(Integer.lowestOneBit(present)), sink);
        }
    }

    private void run(BatchFft fft, Sink sink) {
        RowBatch spectra = fft.newRows(0);
        RowBatch stretches = fft.newRows(0);
        RowBatch mirrored = fft.newRows(0);
        int lanes = 0;
        for (int i = 0; i <= sizes.length; i++) {
            if (i < sizes.length && sizes[i] == fft.size()) {
                members[lanes++] = i;
            }
            if (lanes == LANES || (i == sizes.length && lanes > 0)) {
                int rows = placeWindows(lanes);
                float[] samples = stretches.resize(rows).gather(sound.samples(), offsets, lanes).tile;
                AdaptiveKernels.BEST.blackmanPair(samples, rows, window, spectra.resize(rows).tile, mirrored.tile);
                sink.accept(fft.power(spectra).log(LEAST_POWER), fft, members, lanes);
                lanes = 0;
            }
        }
    }

    /** Returns the length of the longest window. Spare lanes repeat the last instant. */
    private int placeWindows(int lanes) {
        int reach = 0;
        for (int lane = 0; lane < LANES; lane++) {
            members[lane] = members[Math.min(lane, lanes - 1)];
            reach = Math.max(reach, (int) halfWindow(members[lane]));
        }
        for (int lane = 0; lane < LANES; lane++) {
            double half = halfWindow(members[lane]);
            offsets[lane] = sound.centers()[members[lane]] - reach;
            window.starts()[lane] = (float) (-reach / half);
            window.steps()[lane] = (float) (1 / half);
            window.gains()[lane] = (float) (Math.sqrt(2 * half / WINDOW_PERIODS) / (WINDOW_MEAN * 2 * half));
        }
        return 2 * reach + 1;
    }

    private double halfWindow(int instant) {
        return 0.5 * WINDOW_PERIODS * rate / f0[instant];
    }
}
