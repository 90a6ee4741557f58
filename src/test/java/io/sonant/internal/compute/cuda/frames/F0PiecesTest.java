package io.sonant.internal.compute.cuda.frames;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class F0PiecesTest {
    private static final int RATE = 16_000;

    /** Points closer than the samples, on them, between them, and farther apart than a piece may be long. */
    @ParameterizedTest
    @CsvSource({"0.00002, 0.001, -300", "0.005, 0, -300", "0.00731, -0.02, 1234", "5, 0.3, 66000"})
    void piecesGiveTheTracksPeriodAtEverySample(double step, double firstTime, long start) {
        Random random = new Random(1);
        double[] seconds = new double[60];
        double[] hz = new double[seconds.length];
        for (int i = 0; i < hz.length; i++) {
            seconds[i] = firstTime + i * step;
            hz[i] = i % 7 > 4 ? 0 : 60 + 900 * random.nextDouble();
        }
        Recording recording = new Recording(
                Signal.of(new float[1], RATE), F0Track.of(seconds, hz), FrameGrid.ofSamples(RATE, 1, 1), 1024);
        SoundRange range = new SoundRange(start, start + 80_000);

        F0Pieces pieces = new F0Pieces(recording, range);

        double worst = 0;
        double longest = 0;
        ByteBuffer piece = ByteBuffer.allocate(Integer.BYTES * F0Pieces.WORDS);
        FrameStep.Part<String> unshifted = new FrameStep.Part<>("", 0, 0, 0, 0);
        for (long sample = range.start(); sample < range.end(); sample++) {
            pieces.put(pieces.holding(sample), unshifted, piece.clear());
            double period = 1 / (piece.getFloat(8) + piece.getFloat(12) * (sample - piece.getInt(0)));
            worst = Math.max(
                    worst, sample < piece.getInt(4) ? Math.abs(period / recording.gaussianPeriod(sample) - 1) : 1);
            longest = Math.max(longest, period);
        }
        assertThat(worst).isLessThan(1e-5);
        assertThat(pieces.reach()).isGreaterThanOrEqualTo((int) longest);
    }
}
