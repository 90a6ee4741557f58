package io.sonant.internal.devices;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.aperiodicity.Aperiodicity;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.EnvelopeRequest;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.batch.LogCoding;
import io.sonant.internal.envelope.MultiFrame;
import io.sonant.internal.envelope.TandemStraight;
import io.sonant.internal.pitch.PitchResult;
import io.sonant.internal.pitch.PitchTracker;
import io.sonant.internal.vocoder.MelCepstrum;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small piece of work that a GPU must do as the CPU does. Together they reach every kernel.
 *
 * @param fftSize kernels take other paths for other sizes; 0 where an operation has none
 */
record Check(Subject subject, int fftSize) {
    private static final int RATE = 16_000;
    private static final int USUAL_FFT = 1024;
    private static final int FIRST_FRAME = 20;
    private static final int FRAMES = 6;

    /** Aperiodicity corrects its lags, which shows only if they are wrong. */
    private static final double MISTUNING = 1.04;

    /** Where rounding tips a choice, such as which bin is a peak, a few values differ by more. */
    private static final double LEAST_SHARE = 0.99;

    /** An operation, with the difference that rounding stays far under. */
    enum Subject {
        F0(0.003),
        TANDEM_STRAIGHT(0.01),
        MULTI_FRAME(0.01),
        MCEP(0.002),
        APERIODICITY(0.01),
        SPECTROGRAM(0.01),
        CEPSTRAL_FIT(0.002),
        FILTER(0.0005);

        private final double tolerance;

        Subject(double tolerance) {
            this.tolerance = tolerance;
        }
    }

    Check(Subject subject) {
        this(subject, 0);
    }

    /** One for each operation that needs only the driver. */
    static List<Check> ofDriver() {
        return List.of(
                new Check(Subject.F0),
                new Check(Subject.TANDEM_STRAIGHT, USUAL_FFT),
                new Check(Subject.MULTI_FRAME, USUAL_FFT / 2),
                new Check(Subject.MULTI_FRAME, USUAL_FFT),
                new Check(Subject.MULTI_FRAME, 2 * USUAL_FFT),
                new Check(Subject.MULTI_FRAME, 4 * USUAL_FFT),
                new Check(Subject.MCEP),
                new Check(Subject.APERIODICITY),
                new Check(Subject.SPECTROGRAM, USUAL_FFT),
                new Check(Subject.CEPSTRAL_FIT));
    }

    boolean passes(Backend gpu, Backend cpu) {
        double[] actual = on(gpu);
        double[] expected = on(cpu);
        long close = IntStream.range(0, expected.length)
                .filter(i -> Math.abs(actual[i] - expected[i]) <= subject.tolerance)
                .count();
        return close >= LEAST_SHARE * expected.length && DoubleStream.of(actual).allMatch(Double::isFinite);
    }

    @Override
    public String toString() {
        return subject.name().toLowerCase(Locale.ROOT).replace('_', '-')
                + (fftSize > 0 ? " with an FFT of " + fftSize : "");
    }

    private double[] on(Backend backend) {
        return switch (subject) {
            case F0 -> track(backend);
            case TANDEM_STRAIGHT -> logs(new TandemStraight(recording(), backend).estimate(FIRST_FRAME, FRAMES));
            case MULTI_FRAME -> {
                MultiFrame.Ranged found =
                        new MultiFrame(recording(), backend, true).estimateWithRange(FIRST_FRAME, FRAMES);
                yield logs(found.envelope(), found.min(), found.max());
            }
            case MCEP -> mcep(backend);
            case APERIODICITY -> logs(new Aperiodicity(recording(), backend).estimate(FIRST_FRAME, FRAMES));
            case SPECTROGRAM -> spectra(backend);
            case CEPSTRAL_FIT ->
                plain(backend.solveCepstra(new CepstrumBatch(
                        2,
                        new int[] {2, 1},
                        new float[] {4, 1, 0.5f, -1, 0.2f, 5, -2, 1, 0, 0},
                        new float[] {1, -9, 3, 2, 7, 0},
                        1)));
            case FILTER -> filter(backend);
        };
    }

    /** F0 counts a hundredfold, and voicing as log odds. */
    private static double[] track(Backend backend) {
        Signal sound = Signal.of(TestVoice.samples(RATE, 1.4), RATE);
        try (Workers alone = new Workers(1)) {
            PitchResult found = PitchTracker.track(
                    sound, FrameGrid.ofMilliseconds(RATE, sound.length(), 5), 50, 1100, new Engine(backend, alone));
            return DoubleStream.concat(
                            DoubleStream.of(found.hz()).map(hz -> 100 * Math.log(1 + hz)),
                            DoubleStream.of(plain(found.voicing()))
                                    .map(chance -> Math.log((chance + 1e-4) / (1 + 1e-4 - chance))))
                    .toArray();
        }
    }

    private double[] mcep(Backend backend) {
        Recording recording = recording();
        float[] power = Arrays.copyOf(TestVoice.samples(RATE, 0.3), FRAMES * recording.bins());
        for (int i = 0; i < power.length; i++) {
            power[i] = 1e-3f + power[i] * power[i];
        }
        LogCoding coding = MelCepstrum.of(AnalysisOptions.defaults(), RATE).coding();
        FrameBatch batch = new FrameBatch(
                recording,
                FrameBatch.consecutive(0, FRAMES),
                Set.of(FrameArray.MCEP),
                new EnvelopeRequest.Given(power),
                null,
                coding,
                null);
        return plain(backend.frames(batch).get(FrameArray.MCEP));
    }

    private double[] spectra(Backend backend) {
        float period = Math.min(100, fftSize / 4f);
        GaussianBatch batch = new GaussianBatch(
                TestVoice.samples(RATE, 0.1),
                new int[] {500, 777, 1200},
                new float[] {period, 0.8f * period, 0.5f * period},
                fftSize);
        return logs(backend.gaussianSpectra(batch, false).power());
    }

    private static double[] filter(Backend backend) {
        int size = 256;
        float[] logPower = new float[FRAMES * (size / 2 + 1)];
        for (int i = 0; i < logPower.length; i++) {
            logPower[i] = (float) Math.sin(0.07 * i);
        }
        float[][] sound = {Arrays.copyOfRange(TestVoice.samples(RATE, 0.3), 3000, 3400)};
        return plain(backend.filter(new FilterBatch(sound, 80, 40, logPower, size))[0]);
    }

    private Recording recording() {
        Signal sound = Signal.of(TestVoice.samples(RATE, 0.2), RATE);
        FrameGrid grid = FrameGrid.ofMilliseconds(RATE, sound.length(), 5);
        double[] hz = IntStream.range(0, grid.frames())
                .mapToDouble(frame -> MISTUNING * TestVoice.hz(grid.seconds(frame)))
                .toArray();
        return new Recording(sound, F0Track.ofFrames(hz, grid.hopSeconds()), grid, fftSize > 0 ? fftSize : USUAL_FFT);
    }

    private static double[] logs(float[]... arrays) {
        return Stream.of(arrays)
                .flatMapToDouble(values -> DoubleStream.of(plain(values)))
                .map(Math::log)
                .toArray();
    }

    private static double[] plain(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }
}
