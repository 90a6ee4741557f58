package io.sonant.internal.harmonic;

import static io.sonant.data.ShiftOptions.builder;
import static io.sonant.internal.harmonic.Shifts.RATE;
import static io.sonant.internal.harmonic.Shifts.shift;
import static io.sonant.testing.ShiftArtefacts.partials;
import static io.sonant.testing.ShiftArtefacts.upperBand;
import static io.sonant.testing.ShiftArtefacts.worstBurstDb;
import static io.sonant.testing.ShiftArtefacts.worstChangeDb;
import static io.sonant.testing.ShiftScores.levelDb;
import static io.sonant.testing.ShiftScores.srerDb;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.PitchCurve;
import io.sonant.testing.ShiftArtefacts;
import io.sonant.testing.Voices;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must not be heard: thumps, hiss, doubled bursts, and the edges of an edit. */
class CleanShiftTest {
    @ParameterizedTest
    @CsvSource({"1.26, 0.3, 0.03, 0.01", "1.26, 0.2, 0.2, 0.2", "0.75, 0.03, 0.3, 0.1", "2, 0.2, 0.1, 0.2"})
    void driftingPartialsDoNotThump(double ratio, double first, double second, double third) {
        float[] tone = partials(RATE, 1.6, 250, first, 502, second, 748, third);

        assertThat(worstBurstDb(shift(tone, builder().pitch(ratio)), RATE, 250 * ratio))
                .isLessThan(-40);
    }

    @Test
    void breathStaysAsQuietWhenAStrongFundamentalIsLeftBehind() {
        float[] soft = Voices.harmonics(RATE, 1.2, Voices.vibrato(260, 30, 5), hz -> hz < 400 ? 0.3 : 15 / hz, 2000);
        float[] breath = Voices.noise(soft.length, 0.002, 1);
        for (int n = 0; n < soft.length; n++) {
            soft[n] += breath[n];
        }

        float[] higher = shift(soft, builder().pitch(2));

        assertThat(worstChangeDb(upperBand(soft, RATE), upperBand(higher, RATE), RATE))
                .isCloseTo(0, within(3.0));
        assertThat(worstChangeDb(soft, higher, RATE)).isCloseTo(0, within(3.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.8, 1.5, 4})
    void aBurstIsPlayedOnceWholeAndOnTime(double time) {
        float[] stretched = shift(ShiftArtefacts.bursts(RATE, 6), builder().time(time));

        ShiftArtefacts.BurstScores scores = ShiftArtefacts.burstScores(stretched, RATE, time);
        assertThat(scores.compactness()).isGreaterThan(0.95);
        assertThat(scores.worstMilliseconds()).isLessThan(8);
    }

    /** The lengths leave the voice at different phases when the edit ends. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.206, 0.212, 0.218})
    void aLocalEditLeavesTheRestAsItWasAndDoesNotClick(double seconds) {
        float[] vowel = Voices.harmonics(RATE, 1.2, time -> 160, hz -> 0.2 * Math.exp(-hz / 400), 1650);
        double end = 0.5 + seconds;
        PitchCurve curve = PitchCurve.of(new double[] {0.5, 0.5, end, end}, new double[] {1, 1.25, 1.25, 1});

        float[] edited = shift(vowel, builder().pitchCurve(curve));

        int after = (int) ((end + 0.1) * RATE);
        assertThat(Arrays.copyOf(edited, 6400)).isEqualTo(Arrays.copyOf(vowel, 6400));
        assertThat(Arrays.copyOfRange(edited, after, vowel.length))
                .isEqualTo(Arrays.copyOfRange(vowel, after, vowel.length));
        assertThat(Shifts.correlation(Arrays.copyOfRange(edited, 8400, 10_800), 80))
                .isGreaterThan(0.9);
        float[] clicks = upperBand(edited, RATE);
        // The vowel has nothing above 2 kHz, and a cross-fade out of phase would dip.
        for (int n = after - 1300; n < after; n += 50) {
            assertThat(levelDb(Arrays.copyOfRange(clicks, n, n + 100))).isLessThan(levelDb(vowel) - 50);
            assertThat(levelDb(Arrays.copyOfRange(edited, n, n + 100))).isCloseTo(levelDb(vowel), within(0.5));
        }
    }

    @Test
    void aCurveOfOnesCopiesAndNoFactorGoesThroughTheModel() {
        float[] vowel = Voices.harmonics(RATE, 0.5, Voices.vibrato(160, 50, 5), hz -> 0.02, 4000);

        assertThat(shift(vowel, builder().pitchCurve(PitchCurve.of(new double[] {0, 1}, new double[] {1, 1}))))
                .isEqualTo(vowel);
        assertThat(srerDb(vowel, shift(vowel, builder()))).isBetween(25.0, 90.0);
    }

    @Test
    void formantsMoveNoiseWithoutAliases() {
        float[] hiss = upperBand(Voices.noise(RATE, 0.1, 3), RATE);

        assertThat(levelDb(upperBand(shift(hiss, builder().formant(0.25)), RATE)))
                .isLessThan(levelDb(hiss) - 20);
        assertThat(levelDb(shift(hiss, builder().formant(4)))).isLessThan(levelDb(hiss) - 20);
    }
}
