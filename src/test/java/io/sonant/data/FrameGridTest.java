package io.sonant.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class FrameGridTest {
    @Property(tries = 500, seed = "1")
    void countsFramesAsWholeNumbersDo(
            @ForAll @IntRange(min = 8000, max = 192_000) int rate,
            @ForAll @LongRange(max = 4_000_000_000L) long samples,
            @ForAll @IntRange(min = 1000, max = 50_000) int hopMicroseconds) {
        FrameGrid grid = FrameGrid.ofMilliseconds(rate, samples, hopMicroseconds / 1000.0);

        assertThat((long) grid.frames()).isEqualTo(samples * 1_000_000 / ((long) rate * hopMicroseconds) + 1);
    }

    @Property(tries = 300, seed = "2")
    void aLengthOfWholeHopsEndsWithAFrameThatHasNotDrifted(
            @ForAll @IntRange(min = 1, max = 100_000) int tenths,
            @ForAll @IntRange(min = 1, max = 300) int hopTenthsMs) {
        long samples = 441L * tenths * hopTenthsMs;
        FrameGrid grid = FrameGrid.ofMilliseconds(44_100, samples, hopTenthsMs / 10.0);

        assertThat(grid.frames()).isEqualTo(100 * tenths + 1);
        assertThat(grid.center(grid.frames() - 1)).isEqualTo(samples);
        assertThat(FrameGrid.ofMilliseconds(44_100, samples - 1, hopTenthsMs / 10.0)
                        .frames())
                .isEqualTo(100 * tenths);
    }

    @Example
    void refusesAHopThatIsNotPositive() {
        assertThatIllegalArgumentException().isThrownBy(() -> FrameGrid.ofMilliseconds(16_000, 100, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> FrameGrid.ofMilliseconds(16_000, 100, Double.NaN));
    }
}
