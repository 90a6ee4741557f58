package io.sonant.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SignalBuilderTest {
    @Property(tries = 100, seed = "1")
    void readsAsAnArrayDoesWhetherSpooledOrNot(
            @ForAll @IntRange(max = 50_000) int length,
            @ForAll @IntRange(max = 50_000) int heapLimit,
            @ForAll @IntRange(min = 100, max = 40_000) int block,
            @ForAll @IntRange(min = -1000, max = 51_000) int start,
            @ForAll @IntRange(max = 60_000) int count) {
        float[] samples = new float[length];
        for (int i = 0; i < length; i++) {
            samples[i] = i + 1;
        }
        try (SignalBuilder builder = new SignalBuilder(8000, count, heapLimit)) {
            for (int from = 0; from < length; from += block) {
                builder.append(samples, from, Math.min(block, length - from));
            }
            try (Signal signal = builder.build()) {
                float[] actual = new float[count];
                Arrays.fill(actual, Float.NaN);
                signal.read(start, actual, 0, count);
                assertThat(signal.length()).isEqualTo(length);
                assertThat(signal instanceof SpooledSignal).isEqualTo(length > heapLimit);
                assertThat(Arrays.mismatch(actual, Signal.of(samples, 8000).read(start, count)))
                        .isEqualTo(-1);
            }
        }
    }

    @Test
    void anInterruptDoesNotCloseTheSpool() {
        Signal signal =
                new SignalBuilder(8000, 0, 1).append(new float[] {1, 2, 3}).build();
        Thread.currentThread().interrupt();
        float[] whileInterrupted = signal.read(0, 3);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(signal.read(0, 3)).containsExactly(1, 2, 3).isEqualTo(whileInterrupted);
        signal.close();
        assertThatThrownBy(() -> signal.read(0, 1)).hasMessageContaining("closed");
    }
}
