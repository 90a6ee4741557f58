package io.sonant.internal.cross;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.internal.dsp.Signal;
import io.sonant.testing.Voices;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopedSignalTest {
    private static final int RATE = 16_000;

    @ParameterizedTest
    @ValueSource(doubles = {0.033, 0.3, 0.3025})
    void aToneGoesOnWithoutAClickOrADip(double seconds) {
        float[] tone = Voices.harmonics(RATE, seconds, time -> 200, hz -> 1, 200);

        float[] looped = loop(tone).read(0, RATE);

        assertThat(looped).containsExactly(Voices.harmonics(RATE, 1, time -> 200, hz -> 1, 200), within(1e-4f));
    }

    @Test
    void noiseKeepsItsLevelAndLosesItsSilentEnds() {
        float[] carrier = new float[8000];
        System.arraycopy(Voices.noise(4800, 1, 1), 0, carrier, 1600, 4800);

        float[] looped = loop(carrier).read(0, 2 * RATE);

        assertThat(looped[1599]).isZero();
        for (int start = 1600; start + 320 <= looped.length; start += 160) {
            assertThat(Sums.product(looped, start, looped, start, 320) / 320).isBetween(0.75, 1.3);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3})
    void fadesAreHeardNeitherAtTheStartNorInALoop(double seconds) {
        float[] carrier = Voices.noise(RATE, 1, 1);
        for (int n = 0; n < 1200; n++) {
            carrier[n] *= n / 1200f;
            carrier[RATE - 1 - n] *= n / 1200f;
        }
        int length = (int) (seconds * RATE);

        float[] heard = LoopedSignal.extend(List.of(Signal.of(carrier, RATE)), length)
                .get(0)
                .read(0, length);

        for (int start = 160; start + 320 <= length; start += 160) {
            assertThat(Sums.product(heard, start, heard, start, 320) / 320)
                    .as("at %d", start)
                    .isBetween(0.45, 1.3);
        }
        assertThat(heard[2000]).isEqualTo(carrier[2000]);
    }

    @Test
    void aSuddenAttackIsNotTurnedUp() {
        float[] carrier = new float[RATE];
        System.arraycopy(Voices.noise(RATE - 500, 1, 1), 0, carrier, 500, RATE - 500);

        float[] heard = loop(carrier).read(0, 1600);

        assertThat(Sums.product(heard, 480, heard, 480, 160) / 160).isBetween(0.6, 1.3);
    }

    @Test
    void aNotesReleaseIsLeftOutOfTheLoop() {
        float[] note = Voices.harmonics(RATE, 1, time -> 200, hz -> 1, 200);
        double power = Sums.product(note, 0, note, 0, RATE) / RATE;
        for (int n = RATE / 2; n < RATE; n++) {
            note[n] *= (float) Math.pow(10, -6.0 * (n - RATE / 2) / RATE);
        }

        float[] looped = loop(note).read(0, 3 * RATE);

        for (int start = 0; start + 320 <= looped.length; start += 160) {
            assertThat(Sums.product(looped, start, looped, start, 320) / 320).isGreaterThan(0.05 * power);
        }
    }

    @Test
    void oneCycleIsRepeatedAsItIs() {
        float[] saw = {-1, -0.75f, -0.5f, -0.25f, 0, 0.25f, 0.5f, 0.75f};

        assertThat(loop(saw).read(800, 8)).isEqualTo(saw);
        assertThat(loop(new float[] {0.5f}).read(-2, 5)).containsExactly(0, 0, 0.5f, 0.5f, 0.5f);
    }

    private static Signal loop(float[] samples) {
        return LoopedSignal.extend(List.of(Signal.of(samples, RATE)), 10 * RATE).get(0);
    }
}
