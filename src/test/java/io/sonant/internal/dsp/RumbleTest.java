package io.sonant.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.testing.Voices;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RumbleTest {
    @ParameterizedTest
    @CsvSource({"8000, 8", "44100, 20", "48000, 30", "48000, 50", "16000, 240", "192000, 1000"})
    void aSineHasTheStatedGainAndNoDelay(int rate, double hz) {
        float[] sine = sine(rate, 2 * rate, hz);
        float[] result = remove(sine, rate);
        double gain = 1 / (1 + Math.pow(30 / hz, 12));
        double worst = 0;
        for (int n = rate * 3 / 4; n < rate * 5 / 4; n++) {
            worst = Math.max(worst, Math.abs(result[n] - gain * sine[n]));
        }
        assertThat(worst).isLessThan(hz < 10 ? 1e-5 : hz == 30 ? 0.01 : 0.002);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 66, 67, 68, 500, 3300, 9001, 20_000})
    void anOffsetGoesUpToTheLastSampleOfAnyLength(int length) {
        float[] offset = new float[length];
        Arrays.fill(offset, 0.5f);
        Signal result = Rumble.remove(Signal.of(offset, 16_000), 30);
        assertThat(result.read(-99, length + 300)).containsExactly(new float[length + 300], within(1e-5f));
    }

    @Test
    void rumbleGoesAtTheEndsToo() {
        assertThat(remove(sine(16_000, 15_555, 8), 16_000)).containsExactly(new float[15_555], within(0.002f));
    }

    @Test
    void twoPeriodsOfAVoiceAreNotTakenForRumble() {
        float[] sine = sine(16_000, 320, 100);
        assertThat(remove(sine, 16_000)).containsExactly(sine, within(0.02f));
    }

    @Test
    void blocksDoNotChangeTheBitsAndSilenceBecomesExactAgain() {
        float[] sound = Arrays.copyOf(Voices.noise(5000, 0.1, 1), 30_000);
        Signal result = Rumble.remove(Signal.of(sound, 16_000), 30);
        float[] whole = result.read(0, sound.length);
        assertThat(result.read(1234, 567)).isEqualTo(Arrays.copyOfRange(whole, 1234, 1801));
        assertThat(result.read(16_000, 14_000)).containsOnly(0);
    }

    private static float[] remove(float[] samples, int rate) {
        return Rumble.remove(Signal.of(samples, rate), 30).read(0, samples.length);
    }

    private static float[] sine(int rate, int length, double hz) {
        float[] samples = new float[length];
        for (int n = 0; n < length; n++) {
            samples[n] = (float) Math.sin(2 * Math.PI * hz * n / rate);
        }
        return samples;
    }
}
