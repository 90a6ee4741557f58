package io.sonant.internal.envelope.cepstral;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.dsp.Excerpt;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.simd.AdaptiveKernels;
import io.sonant.internal.simd.AdaptiveKernels.BlackmanLanes;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;

/**
 * The spectra of voiced instants under a Blackman window of three periods, as ln power, scaled so that the peak of a
 * harmonic of amplitude a reads a^2 rate / (4 F0). Each instant gets the FFT size that its own window needs.
 */
final class BlackmanSpectra {
    private static final double WINDOW_PERIODS = 3;
    private static final double WINDOW_MEAN = 0.42;

    /** With 4 bins or more for each harmonic, a parabola finds a peak's height to about 0.03 dB. */
    private static final double LEAST_PADDING = 4.0 / 3;

    private final EvenInstants instants;
    private final int rate;
    private final Excerpt sound;
    private final int[] sizes;
    private final int[] members = new int[LANES];
    private final int[] offsets = new int[LANES];
    private final BlackmanLanes window = new BlackmanLanes();

    /** Takes the spectra of up to 16 instants. */
    @FunctionalInterface
    interface Sink {
        /** Lane l of {@code spectra}, a signal tile of the transform that may be overwritten, is instant members[l]. */
        void accept(float[] spectra, Transform transform, int[] members, int lanes);
    }

    private BlackmanSpectra(Signal signal, EvenInstants instants) {
        this.instants = instants;
        rate = signal.rate();
        sizes = new int[instants.count()];
        int reach = 0;
        for (int i = 0; i < sizes.length; i++) {
            if (instants.f0()[i] > 0) {
                sizes[i] = Transform.sizeFor(2 * LEAST_PADDING * halfWindow(i));
                reach = Math.max(reach, (int) halfWindow(i));
            }
        }
        sound = Excerpt.around(signal, instants.centers(), reach);
    }

    /** Hands over the spectrum of every voiced instant once. */
    static void forEach(Signal signal, EvenInstants instants, Sink sink) {
        BlackmanSpectra spectra = new BlackmanSpectra(signal, instants);
        int present = 0;
        for (int size : spectra.sizes) {
            present |= size;
        }
        for (; present != 0; present &= present - 1) {
            spectra.run(new Transform(Integer.lowestOneBit(present)), sink);
        }
    }

    private void run(Transform transform, Sink sink) {
        TileFft fft = transform.fft();
        float[] windowed = fft.newSignal();
        float[] spectra = fft.newSignal();
        int lanes = 0;
        for (int i = 0; i <= sizes.length; i++) {
            if (i < sizes.length && sizes[i] == fft.size()) {
                members[lanes++] = i;
            }
            if (lanes == LANES || (i == sizes.length && lanes > 0)) {
                int rows = placeWindows(lanes);
                Tiles.gather(sound.samples(), offsets, rows, spectra);
                AdaptiveKernels.BEST.blackmanPair(spectra, rows, window, windowed, transform.tile());
                fft.power(windowed, rows, spectra);
                TileMath.BEST.log(spectra, fft.bins(), TandemRequest.FLOOR, spectra);
                sink.accept(spectra, transform, members, lanes);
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
        return 0.5 * WINDOW_PERIODS * rate / instants.f0()[instant];
    }
}
