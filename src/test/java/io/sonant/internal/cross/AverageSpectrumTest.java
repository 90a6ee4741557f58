package io.sonant.internal.cross;

import static io.sonant.internal.cross.LogEnvelope.DECIBEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Resampler;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.testing.RoundTrip;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AverageSpectrumTest {
    private static final int RATE = 44_100;

    @Test
    void smoothsPowerOverErbNumbers() {
        EnvelopeBands bands = new EnvelopeBands(20_000);
        float[] row = new float[bands.count()];
        for (int band = 0; band < row.length; band++) {
            row[band] = (float) Math.log(1 + bands.hz(band));
        }

        float[] shape = shape(new LogEnvelope(Signal.of(row, 1), bands, new float[1]), row.length);

        // The mean of a straight line is its value half-way between the limits.
        for (int band = bands.countUpTo(200); band < bands.countUpTo(13_000); band++) {
            double number = 21.4 * Math.log10(1 + 0.00437 * bands.hz(band));
            double middle = (Math.pow(10, (number - 3) / 21.4) + Math.pow(10, (number + 3) / 21.4) - 2) / 2 / 0.00437;
            assertThat((double) shape[band]).isCloseTo(Math.log(1 + middle), within(0.05 * DECIBEL));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3})
    void longPausesDoNotMoveTheShape(double noise) {
        Signal voice = speech("arctic_a0009.wav");
        int length = (int) voice.length();
        float[] padded = Voices.noise(length + 8 * voice.rate(), noise, 1);
        voice.read(0, padded, 4 * voice.rate(), length);
        LogEnvelope plain = analyze(voice);
        int bands = plain.bands().count();

        float[] shape = shape(analyze(Signal.of(padded, voice.rate())), bands);

        assertThat(shape).containsExactly(shape(plain, bands), within(0.3f * DECIBEL));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-5, 5e-4})
    void findsWhereAnUpsampledVoiceEnds(double noise) {
        Signal voice = Resampler.resample(speech("arctic_a0009.wav"), RATE);
        float[] samples = voice.read(0, (int) voice.length());
        float[] hiss = Voices.noise(samples.length, noise, 1);
        for (int n = 0; n < samples.length; n++) {
            samples[n] += hiss[n];
        }

        assertThat(topHz(Signal.of(samples, RATE))).isBetween(6500.0, 8100.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"speech-male.wav", "p301_102.wav"})
    void leavesAWideBandVoiceItsBand(String name) {
        assertThat(topHz(speech(name))).isGreaterThan(14_000);
    }

    private static double topHz(Signal voice) {
        LogEnvelope envelope = analyze(voice);
        return envelope.bands().hz(AverageSpectrum.of(envelope).voiceBands() - 1);
    }

    private static LogEnvelope analyze(Signal voice) {
        Engine engine = new Engine(new CpuBackend(), new Workers(1));
        return VoiceAnalysis.analyze(RoundTrip.recording(voice, engine), RATE, engine);
    }

    private static Signal speech(String name) {
        return AudioInput.mono(SharedData.path("audio/speech/" + name));
    }

    private static float[] shape(LogEnvelope envelope, int bands) {
        float[] shape = new float[bands];
        AverageSpectrum.of(envelope).globalShape(bands, 6, shape);
        return shape;
    }
}
