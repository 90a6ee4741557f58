package io.sonant.internal.harmonic;

import static io.sonant.internal.harmonic.Shifts.RATE;
import static io.sonant.internal.harmonic.Shifts.SHIFTER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Audio;
import io.sonant.data.HarmonicModel;
import io.sonant.data.ShiftOptions;
import io.sonant.testing.ShiftScores;
import io.sonant.testing.SungNotes;
import io.sonant.testing.Tract;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HarmonicSynthesisTest {
    /** F0 is linear, the amplitudes are linear in dB, and the relative phases a parabola, which the spline holds. */
    @ParameterizedTest
    @ValueSource(doubles = {0.0071, 0.1})
    void aModelGivesItsClosedForm(double hop) {
        List<HarmonicModel.Frame> frames = new ArrayList<>();
        for (int i = -1; i * hop < 0.5 + 2 * hop; i++) {
            double t = i * hop;
            float[] amplitudes = new float[20];
            float[] phases = new float[20];
            for (int k = 1; k <= 20; k++) {
                amplitudes[k - 1] = (float) (Math.exp(-k * t) / 20);
                phases[k - 1] = (float) (k + k * t * t);
            }
            frames.add(HarmonicModel.Frame.of(t, 200 + 100 * t, true, (float) t, amplitudes, phases));
        }

        float[] sound =
                SHIFTER.synthesize(HarmonicModel.of(RATE, RATE / 2, frames)).channel(0);

        for (int n = 0; n < sound.length; n++) {
            double t = (double) n / RATE;
            double phi = 2 * Math.PI * (200 * (t + hop) + 50 * (t * t - hop * hop));
            double expected = t;
            for (int k = 1; k <= 20; k++) {
                expected += Math.exp(-k * t) / 20 * Math.cos(k * phi + k + k * t * t);
            }
            assertThat((double) sound[n]).isCloseTo(expected, within(1e-4));
        }
    }

    @Test
    void thePublicModelSoundsAsTheCommandDoesAndCanBeEdited() {
        SungNotes.Note note = SungNotes.of(1, RATE, 0.6, Tract.WIDE, 150, 50);
        HarmonicModel model = SHIFTER.analyze(Audio.of(note.samples(), RATE), ShiftOptions.defaults(), warning -> {});

        float[] direct = Shifts.shift(note.samples(), ShiftOptions.builder());
        assertThat(ShiftScores.srerDb(direct, SHIFTER.synthesize(model).channel(0)))
                .isGreaterThan(80);

        HarmonicModel edited = model.map(
                        frame -> frame.withSeconds(2 * frame.seconds()).withF0(1.5 * frame.f0()))
                .withLength(2 * model.length());
        double error = ShiftScores.tractErrorDb(
                SHIFTER.synthesize(edited).channel(0),
                RATE,
                time -> 1.5 * note.f0().applyAsDouble(time / 2),
                hz -> note.amplitude().applyAsDouble(hz / 1.5));
        assertThat(error).isLessThan(0.8);
    }

    @Test
    void harmonicsAboveHalfTheRateAndTimesOutsideTheFramesAreSilent() {
        HarmonicModel.Frame frame = HarmonicModel.Frame.of(0.1, 5000, true, 0, new float[] {0, 1}, new float[2]);
        HarmonicModel.Frame audible = frame.withAmplitudes(new float[] {1, 1});

        assertThat(sound(frame, frame.withSeconds(0.2))).containsOnly(0);
        assertThat(sound()).containsOnly(0);
        float[] tone = sound(audible, audible.withSeconds(0.2));
        assertThat(Arrays.copyOfRange(tone, 0, 1600)).containsOnly(0);
        assertThat(ShiftScores.levelDb(Arrays.copyOfRange(tone, 1600, 3200))).isCloseTo(-3.01, within(0.01));
        assertThat(Arrays.copyOfRange(tone, 3200, RATE)).containsOnly(0);
    }

    @Test
    void aBrokenModelIsRefused() {
        HarmonicModel.Frame frame = HarmonicModel.Frame.of(0, 100, true, 0, new float[2], new float[2]);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> sound(frame, frame))
                .withMessageContaining("increase");
        assertThatIllegalArgumentException().isThrownBy(() -> frame.withF0(0));
        assertThatIllegalArgumentException().isThrownBy(() -> frame.withAmplitudes(new float[3]));
        assertThatIllegalArgumentException().isThrownBy(() -> frame.withAmplitudes(new float[] {1, -1}));
        assertThatIllegalArgumentException().isThrownBy(() -> frame.withRelativePhases(new float[] {0, Float.NaN}));
    }

    private static float[] sound(HarmonicModel.Frame... frames) {
        return SHIFTER.synthesize(HarmonicModel.of(RATE, RATE, List.of(frames))).channel(0);
    }
}
