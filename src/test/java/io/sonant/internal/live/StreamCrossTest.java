package io.sonant.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Audio;
import io.sonant.data.CrossOptions;
import io.sonant.data.CrossPreset;
import io.sonant.data.LiveCross;
import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.testing.ThirdOctaves;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamCrossTest {
    private static final int RATE = Streams.RATE;

    private static float[] twice(float[] sound) {
        float[] both = Arrays.copyOf(sound, 2 * sound.length);
        System.arraycopy(sound, 0, both, sound.length, sound.length);
        return both;
    }

    @ParameterizedTest
    @EnumSource(CrossPreset.class)
    void theCarrierFollowsTheVoiceAtTheLevelThatIsAskedFor(CrossPreset preset) {
        LiveCross cross = Streams.open(
                RATE, CrossOptions.builder().preset(preset).levelDb(-30).build());
        float[] speech = Streams.speech();
        float[] output = Arrays.copyOf(twice(speech), 2 * speech.length + cross.latency());
        cross.process(output, Voices.noise(output.length, 0.3, 1), output);

        float[] second = Arrays.copyOfRange(output, speech.length + cross.latency(), output.length);
        assertThat(new ThirdOctaves(Audio.of(second, RATE), 6400)
                        .correlation(new ThirdOctaves(Audio.of(speech, RATE), 6400)))
                .isGreaterThan(0.9);
        assertThat(Streams.level(second, 0, 3)).isCloseTo(-30, within(3.0));
    }

    @Test
    void theCarrierIsLateByTheLatency() {
        LiveCross cross = Streams.open(RATE, CrossOptions.defaults());
        float[] voice = Streams.vowel(1, time -> 150);
        float[] carrier = new float[RATE];
        carrier[9000] = 1;
        cross.process(voice, carrier, carrier);

        assertThat(IntStream.range(0, RATE)
                        .filter(n -> Math.abs(carrier[n]) > 0.01)
                        .findFirst())
                .hasValue(9000 + cross.latency());
    }

    @Test
    void itIsSilentUntilTheVoiceSpeaks() {
        float[] room = Voices.noise(RATE, 0.001, 2);
        Streams.open(RATE, CrossOptions.defaults()).process(room, Voices.noise(RATE, 0.3, 1), room);

        assertThat(room).containsOnly(0);
    }

    @Test
    void blocksChangeNoBitAndAllocateNothing() {
        LiveCross cross = Streams.open(RATE, CrossOptions.defaults());
        float[] speech = Streams.speech();
        float[] carrier = Voices.noise(speech.length, 0.1, 1);
        float[] whole = new float[speech.length];
        float[] cut = new float[speech.length];
        cross.process(speech, carrier, whole);
        assertThat(cross.flush()).hasSize(cross.latency());
        Streams.inRandomBlocks(cut.length, (offset, count) -> cross.process(speech, carrier, cut, offset, count));

        assertThat(cut).isEqualTo(whole);
        assertThat(Streams.usualAllocation(
                        cut.length, (offset, count) -> cross.process(speech, carrier, cut, offset, count)))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, 1e30f, 7})
    void aBadSampleSpoilsOnlyItsMoment(float bad) {
        LiveCross cross = Streams.open(
                RATE, CrossOptions.builder().preset(CrossPreset.WORDS).build());
        float[] speech = twice(Streams.speech());
        float[] carrier = Voices.noise(speech.length, 0.1, 1);
        float[] clean = new float[speech.length];
        cross.process(speech, carrier, clean);
        cross.reset();
        speech[4 * RATE] = bad;
        carrier[4 * RATE + 800] = bad;
        cross.process(speech, carrier, speech);

        assertThat(Streams.level(speech, 4.4, 5.8)).isCloseTo(Streams.level(clean, 4.4, 5.8), within(1.5));
    }

    @Test
    void aCarrierThatComesInLateSoonHasTheLevel() {
        float[] voice = Streams.vowel(3, Voices.vibrato(150, 50, 5));
        float[] carrier = Voices.noise(voice.length, 0.3, 1);
        ArrayLoops.shiftAndScale(carrier, 0, 2 * RATE, 0, 1e-3f);
        Streams.open(RATE, CrossOptions.defaults()).process(voice, carrier, carrier);

        assertThat(Streams.level(carrier, 2.3, 3))
                .isCloseTo(CrossOptions.defaults().levelDb(), within(1.0));
    }
}
