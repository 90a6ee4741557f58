package io.sonant.internal.simd;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.testing.Voices;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

class TileFftTest {
    private static final double TOLERANCE = 4e-6;

    @Property(tries = 60, seed = "1")
    void matchesADoublePrecisionTransformAtAnyInputLength(
            @ForAll @IntRange(min = 4, max = 13) int log2, @ForAll @IntRange(max = 99_999) int seed) {
        TileFft fft = new TileFft(1 << log2);
        int length = 1 + seed % fft.size();
        int lane = seed % LANES;
        float[] signal = Voices.noise(at(fft.size()), 1, seed);
        Complex[] expected = reference(signal, lane, length, fft.size(), false);
        float[] spectrum = fft.newSpectrum();

        fft.forward(signal, length, spectrum);

        double worst = 0;
        for (int k = 0; k < fft.bins(); k++) {
            Complex actual = new Complex(spectrum[at(2 * k) + lane], spectrum[at(2 * k + 1) + lane]);
            worst = Math.max(worst, actual.subtract(expected[k]).abs());
        }
        assertThat(worst).isLessThan(TOLERANCE * Math.sqrt(length));
    }

    @Property(tries = 20, seed = "2")
    void inverseUndoesForward(@ForAll @IntRange(min = 4, max = 12) int log2, @ForAll int seed) {
        TileFft fft = new TileFft(1 << log2);
        float[] signal = Voices.noise(at(fft.size()), 1, seed);
        float[] spectrum = fft.newSpectrum();
        float[] back = fft.newSignal();

        fft.forward(signal, fft.size(), spectrum);
        fft.inverse(spectrum, back);

        double worst = 0;
        for (int i = at(0); i < signal.length; i++) {
            worst = Math.max(worst, Math.abs(back[i] / fft.size() - signal[i]));
        }
        assertThat(worst).isLessThan(TOLERANCE);
    }

    @Property(tries = 20, seed = "3")
    void evenMatchesTheTransformOfTheMirroredSequence(
            @ForAll @IntRange(min = 4, max = 12) int log2, @ForAll boolean whole) {
        TileFft fft = new TileFft(1 << log2);
        int length = whole ? fft.bins() : fft.bins() / 3;
        float[] half = Voices.noise(at(fft.size()), 1, log2);
        Complex[] expected = reference(half, 5, length, fft.size(), true);

        fft.even(half, length, half);

        double worst = 0;
        for (int k = 0; k < fft.bins(); k++) {
            worst = Math.max(worst, Math.abs(half[at(k) + 5] - expected[k].getReal()));
        }
        assertThat(worst).isLessThan(TOLERANCE * Math.sqrt(fft.size()));
    }

    private static Complex[] reference(float[] tile, int lane, int length, int size, boolean mirrored) {
        double[] values = new double[size];
        for (int n = 0; n < length; n++) {
            values[n] = tile[at(n) + lane];
            values[mirrored ? (size - n) % size : n] = values[n];
        }
        return new FastFourierTransformer(DftNormalization.STANDARD).transform(values, TransformType.FORWARD);
    }
}
