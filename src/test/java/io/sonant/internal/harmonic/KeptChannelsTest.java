package io.sonant.internal.harmonic;

import static io.sonant.data.ShiftOptions.builder;
import static io.sonant.internal.harmonic.Shifts.RATE;
import static io.sonant.internal.harmonic.Shifts.SHIFTER;
import static io.sonant.testing.ShiftScores.levelDb;
import static io.sonant.testing.ShiftScores.srerDb;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Audio;
import io.sonant.data.ShiftOptions;
import io.sonant.testing.SungNotes;
import io.sonant.testing.Tract;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeptChannelsTest {
    /** A note and then a fricative. */
    private static final float[] VOICE = voice();

    @ParameterizedTest
    @CsvSource({"1, 1, 1, 0.5", "1.3, 1, 1, 0.25", "0.7, 1.4, 1.1, 0.5", "1.3, 1.2, 1, -1", "1.3, 1, 1, 0"})
    void aPannedVoiceStaysWhereItWas(double pitch, double time, double formant, float gain) {
        Audio shifted = shift(builder().pitch(pitch).time(time).formant(formant), VOICE, moved(VOICE, gain, 0));

        assertThat(levelDb(shifted.channel(0))).isCloseTo(levelDb(VOICE), within(1.0));
        assertThat(shifted.channel(1)).containsExactly(moved(shifted.channel(0), gain, 0), within(1e-3f));
        assertThat(srerDb(Shifts.shift(VOICE, builder().pitch(pitch).time(time).formant(formant)), shifted.channel(0)))
                .isGreaterThan(20);
    }

    @Test
    void aDelayBetweenTheChannelsAndTheMonoSumSurvive() {
        float[] right = moved(VOICE, 0.8f, 6);

        Audio shifted = shift(builder().semitones(4), VOICE, right);

        float[] mono = Shifts.shift(
                Audio.of(new float[][] {VOICE, right}, RATE).mono(), builder().semitones(4));
        assertThat(srerDb(mono, shifted.mono())).isGreaterThan(25);
        assertThat(levelDb(shifted.channel(1)) - levelDb(shifted.channel(0)))
                .isCloseTo(20 * Math.log10(0.8), within(0.5));
        assertThat(IntStream.range(0, 20)
                        .boxed()
                        .max(Comparator.comparing(
                                delay -> srerDb(shifted.channel(1), moved(shifted.channel(0), 0.8f, delay)))))
                .contains(6);
    }

    @Test
    void oneChannelAndAllCannotBothBeAskedFor() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder().channel(0).keepChannels(true).build())
                .withMessageContaining("only one");
    }

    private static Audio shift(ShiftOptions.Builder options, float[]... channels) {
        return SHIFTER.shift(
                Audio.of(channels, RATE), options.keepChannels(true).build(), warning -> {});
    }

    private static float[] voice() {
        float[] voice =
                Arrays.copyOf(SungNotes.of(4, RATE, 0.5, Tract.WIDE, 150, 40).samples(), 11_200);
        System.arraycopy(Voices.noise(3200, 0.02, 1), 0, voice, 8000, 3200);
        return voice;
    }

    private static float[] moved(float[] sound, float gain, int delay) {
        float[] moved = new float[sound.length];
        for (int n = delay; n < sound.length; n++) {
            moved[n] = gain * sound[n - delay];
        }
        return moved;
    }
}
