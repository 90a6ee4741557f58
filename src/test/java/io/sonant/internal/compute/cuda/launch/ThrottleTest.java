package io.sonant.internal.compute.cuda.launch;

import static io.sonant.internal.compute.cuda.launch.Throttle.FIRST_PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.internal.compute.cuda.device.Budget;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private static final Budget BEST = Budget.of(64, Long.MAX_VALUE);

    private final Throttle throttle = new Throttle(BEST);

    @Test
    void oneShortageOnBothStreamsHalvesOnce() {
        throttle.ranOut(BEST);
        throttle.ranOut(BEST);
        assertThat(throttle.budget()).isEqualTo(BEST.halved());
    }

    @Test
    void aLastingShortageIsTriedLessAndLessOften() {
        for (int patience = FIRST_PATIENCE; patience <= 4 * FIRST_PATIENCE; patience *= 2) {
            throttle.ranOut(BEST);
            succeed(patience - 1);
            assertThat(throttle.budget()).isEqualTo(BEST.halved());
            succeed(1);
            assertThat(throttle.budget()).isEqualTo(BEST);
        }
    }

    @Test
    void onlyOneStreamRestsAndEverythingComesBack() {
        while (!throttle.budget().isLeast()) {
            assertThat(throttle.ranOut(throttle.budget())).isFalse();
        }
        assertThat(throttle.ranOut(throttle.budget())).isTrue();
        assertThat(throttle.ranOut(throttle.budget())).isFalse();

        succeed(FIRST_PATIENCE);
        assertThat(throttle.isOneStream()).isFalse();
        succeed(20 * FIRST_PATIENCE);
        assertThat(throttle.budget()).isEqualTo(BEST);
    }

    private void succeed(int launches) {
        for (int i = 0; i < launches; i++) {
            throttle.succeeded();
        }
    }
}
