package io.sonant.internal.envelope;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.testing.Klatt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KlattTest {
    private final CpuBackend backend = new CpuBackend();

    @ParameterizedTest
    @EnumSource
    void bothMethodsAreUnderThePapersTable(Klatt vowel) {
        for (boolean withPhase : new boolean[] {false, true}) {
            float[] sound = vowel.sound(withPhase);
            FrameGrid grid = FrameGrid.ofMilliseconds(Klatt.RATE, sound.length, 1);
            Recording recording =
                    new Recording(Signal.of(sound, Klatt.RATE), F0Track.constant(Klatt.F0), grid, Klatt.FFT_SIZE);

            float[] multiFrame = new MultiFrame(recording, backend, false).estimate(0, grid.frames());
            float[] tandem = new TandemStraight(recording, backend).estimate(0, grid.frames());

            assertThat(vowel.distance(multiFrame, 0.001)).isLessThan(vowel.paperMultiFrame);
            assertThat(vowel.distance(tandem, 0.001)).isLessThan(vowel.paperTandem);
        }
    }
}
