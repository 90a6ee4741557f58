package io.sonant.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class F0TrackTest {
    private final F0Track track =
            F0Track.of(new double[] {0.1, 0.3, 0.4, 0.9}, new double[] {100, 200, Double.NaN, 300});

    @Test
    void isLinearBetweenVoicedPoints() {
        assertThat(track.at(0.15)).isCloseTo(125, within(1e-9));
    }

    @Test
    void neverGlidesToZero() {
        assertThat(new double[] {track.at(0.34), track.at(0.36), track.at(0.6), track.at(0.7)})
                .containsExactly(200, 0, 0, 300);
    }

    @Test
    void holdsBeyondItsEnds() {
        assertThat(new double[] {track.at(0), track.at(5)}).containsExactly(100, 300);
    }

    @Test
    void refusesTimesThatDoNotRiseAndNegativeValues() {
        assertThatIllegalArgumentException().isThrownBy(() -> F0Track.of(new double[] {1, 1}, new double[] {100, 100}));
        assertThatIllegalArgumentException().isThrownBy(() -> F0Track.constant(-1));
    }
}
