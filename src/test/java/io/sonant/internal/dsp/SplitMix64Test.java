package io.sonant.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SplitMix64Test {
    @Test
    void givesTheSequenceOfTheJdksGenerator() {
        SplittableRandom jdk = new SplittableRandom(0);
        for (int steps = 1; steps < 100; steps++) {
            assertThat(SplitMix64.at(steps)).isEqualTo(jdk.nextLong());
        }
    }
}
