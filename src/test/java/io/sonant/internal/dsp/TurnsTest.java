package io.sonant.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class TurnsTest {
    @Test
    void anglesAreRightAllRoundTheCircleAndNearZero() {
        for (int i = -499; i < 500; i++) {
            for (double turns : new double[] {i * 1e-3, i * 1e-8}) {
                double angle = 2 * Math.PI * turns;
                assertThat(Turns.of(3 * Math.cos(angle), 3 * Math.sin(angle)))
                        .isCloseTo(turns, within(Math.min(2e-6, 2e-4 * Math.abs(turns))));
            }
        }
    }
}
