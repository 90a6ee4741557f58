package io.sonant.internal.vocoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sonant.Sonant;
import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.Feature;
import io.sonant.data.FrameMatrix;
import io.sonant.testing.BreathyVoice;
import io.sonant.testing.SharedData;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed forms of the two codes. {@code bench/run vocoder codecs} compares them with WORLD itself. */
class WorldCodecsTest {
    @ParameterizedTest
    @CsvSource({"16000, 2048, 8000", "48000, 8192, 20000"})
    void aCosineInMelsIsOneCoefficient(int rate, int fftSize, double topHz) {
        double low = Math.log1p(40 / 700.0);
        double span = Math.log1p(topHz / 700) - low;
        FrameMatrix envelope = row(rate, fftSize, hz -> {
            double share = Math.max(0, Math.min(1, (Math.log1p(hz / 700) - low) / span + 1.0 / fftSize));
            return Math.exp(-7 + Math.sqrt(2) * 1.5 * Math.cos(3 * Math.PI * share));
        });
        float[] code = {-7, 0, 0, 1.5f, 0, 0};

        assertThat(Sonant.codeSpectralEnvelope(envelope, rate, 6).toArray()).containsExactly(code, within(1e-3f));
        float[] decoded = Sonant.decodeSpectralEnvelope(FrameMatrix.of(code, 6), rate, fftSize)
                .toArray();
        for (int k = 0; k < decoded.length; k++) {
            assertThat(decoded[k] / envelope.get(0, k)).isCloseTo(1, within(1e-3f));
        }
    }

    @Test
    void codingKeepsWorldsExchangeOfNeighbouringPoints() {
        // WORLD's result for this input. A plain cosine transform differs from it by up to 0.12.
        FrameMatrix rough = row(64, 64, bin -> Math.exp(bin * bin % 7));
        assertThat(Sonant.codeSpectralEnvelope(rough, 16_000, 8).toArray())
                .containsExactly(
                        new float[] {
                            1.99874f, -0.11054f, -0.22408f, -0.20669f, -0.53522f, -0.12712f, -0.07033f, -0.10508f
                        },
                        within(1e-4f));
    }

    @ParameterizedTest
    @CsvSource({"8000, 0", "11999, 0", "12000, 1", "16000, 1", "22050, 2", "24000, 3", "32000, 4", "96000, 5"})
    void thereIsABandEvery3Khz(int rate, int bands) {
        assertThat(Sonant.aperiodicityBands(rate)).isEqualTo(bands);
    }

    @Test
    void aStraightLineInDecibelsSurvivesBothWays() {
        FrameMatrix line = row(22_050, 1024, hz -> Math.pow(10, -3 * (1 - hz / 11_025)));
        FrameMatrix bap = Sonant.codeAperiodicity(line, 22_050);

        assertThat(bap.toArray())
                .containsExactly(new float[] {-60 * 8025f / 11_025, -60 * 5025f / 11_025}, within(1e-4f));
        assertThat(Sonant.decodeAperiodicity(bap, 22_050, 1024).toArray())
                .containsExactly(line.toArray(), within(1e-5f));
    }

    @Test
    void aFrameWithinHalfADecibelOfNoiseDecodesAsUnvoiced() {
        FrameMatrix decoded =
                Sonant.decodeAperiodicity(FrameMatrix.of(new float[] {0, -0.9f, 0, -1.1f}, 2), 22_050, 512);
        assertThat(decoded.row(0)).containsOnly(1);
        assertThat(decoded.get(1, 0)).isCloseTo(0.001f, within(1e-8f));
    }

    @ParameterizedTest
    @ValueSource(strings = {"arctic_a0009.wav", "p301_102.wav"})
    void theBapFeatureIsTheCodeOfTheAperiodicity(String name) {
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            Analysis both = sonant.analyze(
                    SharedData.path("audio/speech/" + name),
                    AnalysisOptions.builder()
                            .features(Feature.APERIODICITY, Feature.BAP)
                            .build());
            FrameMatrix coded =
                    Sonant.codeAperiodicity(both.aperiodicity(), both.grid().rate());
            assertThat(both.bap().toArray()).containsExactly(coded.toArray(), within(1e-4f));
        }
    }

    @Test
    void underWorldsLeastRateBapHasOneBandInTheMiddleAndSaysSo() {
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            Analysis all = sonant.analyze(
                    Audio.of(new BreathyVoice(1, 8000, 150, 0).samples(), 8000),
                    AnalysisOptions.builder()
                            .features(Feature.APERIODICITY, Feature.BAP)
                            .build());
            assertThat(all.warnings()).singleElement().asString().contains("bap has one at 2000 Hz");
            FrameMatrix decoded = Sonant.decodeAperiodicity(all.bap(), 8000, all.fftSize());
            int middle = all.fftSize() / 4;
            assertThat(decoded.get(40, middle))
                    .isLessThan(0.9f)
                    .isCloseTo(all.aperiodicity().get(40, middle), within(1e-5f));
        }
    }

    @Test
    void namesWhatDoesNotFit() {
        FrameMatrix flat = row(16_000, 512, hz -> 0.5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sonant.codeAperiodicity(flat, 8000))
                .withMessageContaining("no band at a rate of 8000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sonant.decodeAperiodicity(flat, 16_000, 512))
                .withMessageContaining("it must have 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sonant.codeSpectralEnvelope(flat, 16_000, 200))
                .withMessageContaining("allows 1 to 128");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sonant.decodeSpectralEnvelope(flat, 16_000, 1000))
                .withMessageContaining("power of two");
        assertThatThrownBy(() -> Sonant.codeAperiodicity(row(16_000, 512, hz -> -20), 16_000))
                .hasMessageContaining("not dB");
        assertThatThrownBy(() -> Sonant.decodeAperiodicity(FrameMatrix.of(new float[] {0, Float.NaN}, 1), 16_000, 512))
                .hasMessageContaining("frame 1, band 0 is NaN");
    }

    private static FrameMatrix row(int rate, int fftSize, DoubleUnaryOperator valueAtHz) {
        float[] row = new float[fftSize / 2 + 1];
        for (int k = 0; k < row.length; k++) {
            row[k] = (float) valueAtHz.applyAsDouble((double) k * rate / fftSize);
        }
        return FrameMatrix.wrap(row, row.length);
    }
}
