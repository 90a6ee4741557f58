package io.sonant.internal.envelope;

import static io.sonant.testing.DirectSpectra.decibels;
import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.compute.cpu.CpuGaussian;
import io.sonant.internal.compute.cpu.RangeBatch;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.voice.F0Source;
import io.sonant.testing.DirectSpectra;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultiFrameTest {
    private static final int RATE = 16_000;
    private static final int FFT_SIZE = 1024;
    private static final int BINS = FFT_SIZE / 2 + 1;
    private final CpuBackend backend = new CpuBackend();

    @ParameterizedTest
    @CsvSource({"1024, 20, 1", "1024, 90, 3", "1024, 300, 1", "4096, 100, 1", "4096, 215, 1", "4096, 440, 2", "32, 5, 1"
    })
    void rangesAreTheMaxAndMinOfDirectSpectra(int fftSize, float firstPeriod, int stride) {
        int[] starts = new int[20];
        Arrays.setAll(starts, span -> 2 * span + span / 3);
        int[] centers = new int[starts[19]];
        float[] periods = new float[centers.length];
        for (int i = 0; i < centers.length; i++) {
            centers[i] = fftSize / 2 + i * stride;
            periods[i] = firstPeriod + 0.11f * i;
        }
        float[] sound = Voices.noise(fftSize + centers.length * stride, 0.1, fftSize);
        double[] worst = {-1};

        new CpuGaussian(fftSize)
                .ranges(
                        new RangeBatch(new GaussianBatch(sound, centers, periods, fftSize), starts),
                        (first, max, min) -> {
                            for (int span = first; span < Math.min(first + Tiles.LANES, 19); span++) {
                                double[][] spectra = new double[starts[span + 1] - starts[span]][];
                                int from = starts[span];
                                Arrays.setAll(
                                        spectra,
                                        i -> DirectSpectra.power(
                                                sound,
                                                centers[from + i],
                                                DirectSpectra.loweredGaussian(periods[from + i]),
                                                fftSize));
                                for (int k = 0; k <= fftSize / 2; k++) {
                                    double high = 0;
                                    double low = Double.MAX_VALUE;
                                    for (double[] spectrum : spectra) {
                                        high = Math.max(high, spectrum[k]);
                                        low = Math.min(low, spectrum[k]);
                                    }
                                    int i = Tiles.at(k) + span - first;
                                    worst[0] = Math.max(worst[0], Math.abs(max[i] - high) / (high + 1e-4));
                                    worst[0] = Math.max(worst[0], Math.abs(min[i] - low) / (low + 1e-4));
                                }
                            }
                        });

        assertThat(worst[0]).isBetween(0.0, 1e-4);
    }

    @Test
    void aPulseTrainHasTheRangeOfTheClosedForm() {
        // The max has a pulse at the centre, and the min's peaks have one half a period to each side.
        int period = 100;
        float[] pulses = new float[4000];
        for (int n = 0; n < pulses.length; n += period) {
            pulses[n] = 1;
        }
        IntToDoubleFunction window = DirectSpectra.loweredGaussian(period);
        double energy = IntStream.rangeClosed(-period, period)
                .mapToDouble(window)
                .map(w -> w * w)
                .sum();
        double max = Math.pow(window.applyAsDouble(0), 2) / energy;
        double min = Math.pow(2 * window.applyAsDouble(period / 2), 2) / energy;

        MultiFrame.Ranged ranged =
                method(pulses, F0Track.constant(RATE / period)).estimateWithRange(25, 1);

        for (int k = 0; k < BINS; k++) {
            assertThat(decibels(ranged.max()[k] / max)).isBetween(-0.15, 0.15);
            assertThat(decibels(ranged.min()[k] / min)).isBetween(-0.45, 0.15);
            assertThat(decibels(ranged.envelope()[k]
                            / Math.pow((Math.sqrt(ranged.max()[k]) + Math.sqrt(ranged.min()[k])) / 2, 2)))
                    .isBetween(-0.01, 0.01);
        }
    }

    @Test
    void aFrameDoesNotDependOnItsBlock() {
        MultiFrame method = method(Voices.noise(24_000, 0.1, 1), Voices.track(Voices.vibrato(250, 300, 3), 1.5));

        float[] whole = method.estimate(0, 301);
        float[] part = method.estimate(217, 30);

        for (int i = 0; i < part.length; i++) {
            assertThat(Math.abs(decibels(part[i] / whole[217 * BINS + i]))).isLessThan(0.02);
        }
    }

    @Test
    void fastIsWithinATenthOfADecibelOnRealSinging() {
        Signal song = AudioInput.mono(SharedData.path("audio/singing/vignesh.wav"));
        Recording recording =
                new F0Source(song, AnalysisOptions.defaults(), Engine.of(new CpuBackend(), 1)).recording(warning -> {});

        float[] exact = new MultiFrame(recording, backend, false).estimate(100, 200);
        float[] fast = new MultiFrame(recording, backend, true).estimate(100, 200);

        double sum = 0;
        for (int i = 0; i < exact.length; i++) {
            sum += Math.abs(decibels(fast[i] / exact[i]));
        }
        assertThat(sum / exact.length).isBetween(1e-4, 0.1);
    }

    private MultiFrame method(float[] sound, F0Track f0) {
        FrameGrid grid = FrameGrid.ofMilliseconds(RATE, sound.length, 5);
        return new MultiFrame(new Recording(Signal.of(sound, RATE), f0, grid, FFT_SIZE), backend, false);
    }
}
