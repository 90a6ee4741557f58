package io.sonant.internal.harmonic.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sonant.data.F0Track;
import io.sonant.internal.dsp.Signal;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class VoicedEdgesTest {
    private static final int RATE = 16_000;
    private static final DoubleUnaryOperator GLIDE = time -> 150 * Math.pow(2, time);

    /** What a tracker might have found: only 0.4 to 0.5 s. */
    private static final F0Track MIDDLE =
            Voices.track(time -> time >= 0.4 && time <= 0.5 ? GLIDE.applyAsDouble(time) : 0, 1);

    private static F0Track extended(float[] sound, double highestHz) {
        return VoicedEdges.extended(MIDDLE, Signal.of(sound, RATE), 50, highestHz);
    }

    private static float[] voice() {
        return Voices.harmonics(RATE, 1, GLIDE, hz -> 20 / hz, 2000);
    }

    @Test
    void aGlideIsFollowedBothWaysUntilItEnds() {
        float[] sound = voice();
        Arrays.fill(sound, 0, (int) (0.25 * RATE), 0);
        System.arraycopy(Voices.noise(RATE, 0.1, 1), 0, sound, (int) (0.65 * RATE), (int) (0.35 * RATE));

        F0Track found = extended(sound, 1100);

        for (double time = 0.26; time < 0.64; time += 0.01) {
            assertThat(found.at(time)).isCloseTo(GLIDE.applyAsDouble(time), withinPercentage(0.5));
        }
        assertThat(found.at(0.22)).isZero();
        assertThat(found.at(0.69)).isZero();
    }

    @Test
    void followingStopsAtTheRangeOfF0AndInTheEnd() {
        assertThat(extended(voice(), 230).at(0.66)).isZero();
        assertThat(extended(voice(), 1100).at(0.78)).isPositive();
        assertThat(extended(voice(), 1100).at(0.85)).isZero();
    }

    @Test
    void silenceAndRumbleGetOnlyTheMargins() {
        for (float[] sound : new float[][] {new float[RATE], Voices.harmonics(RATE, 1, time -> 8, hz -> 0.5, 8)}) {
            F0Track found = extended(sound, 1100);

            assertThat(found.at(0.385)).isZero();
            assertThat(found.at(0.392)).isCloseTo(GLIDE.applyAsDouble(0.4), withinPercentage(0.1));
            assertThat(found.at(0.518)).isCloseTo(GLIDE.applyAsDouble(0.5), withinPercentage(0.1));
            assertThat(found.at(0.525)).isZero();
        }
    }
}
