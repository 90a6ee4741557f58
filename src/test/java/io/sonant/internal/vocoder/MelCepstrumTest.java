package io.sonant.internal.vocoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.FrameMatrix;
import io.sonant.testing.SharedData;
import io.sonant.testing.Tract;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MelCepstrumTest {
    private static final Path SPTK = Path.of("/usr/bin/sptk");

    @TempDir
    Path folder;

    @Test
    void aPoleHasItsClosedForm() {
        // In the warped variable, 1 / (1 - p/z) is (1 + a/z) / (1 - p a) / (1 - q/z), with q = (p - a) / (1 - p a).
        double pole = 0.8;
        double alpha = 0.42;
        float[] power = new float[513];
        for (int k = 0; k < power.length; k++) {
            power[k] = (float) (1 / (1 - 2 * pole * Math.cos(Math.PI * k / 512) + pole * pole));
        }
        float[] mcep = MelCepstrum.of(1024, 24, alpha).coding().encode(power);
        double warped = (pole - alpha) / (1 - pole * alpha);
        assertThat((double) mcep[0]).isCloseTo(-Math.log(1 - pole * alpha), within(1e-5));
        for (int m = 1; m <= 24; m++) {
            assertThat((double) mcep[m]).isCloseTo((Math.pow(warped, m) - Math.pow(-alpha, m)) / m, within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({"8000, 512", "16000, 1024", "48000, 4096"})
    void sptkDecodesTheSameEnvelopes(int rate, int fftSize) throws IOException, InterruptedException {
        SharedData.requireLinuxTools();
        SharedData.require(Files.isExecutable(SPTK), "SPTK is not installed");
        int order = MelCepstrum.defaultOrder(rate);
        double alpha = MelCepstrum.defaultAlpha(rate);
        FrameMatrix mcep = Codecs.mcepOfEnvelope(envelopes(19, rate, fftSize), order, alpha);
        ByteBuffer bytes =
                ByteBuffer.allocate(4 * mcep.frames() * mcep.columns()).order(ByteOrder.nativeOrder());
        bytes.asFloatBuffer().put(mcep.asBuffer());
        Path file = Files.write(folder.resolve("mcep"), bytes.array());
        Process sptk = new ProcessBuilder(
                        SPTK.toString(), "mgc2sp", "-a", "" + alpha, "-m", "" + order, "-l", "" + fftSize, "" + file)
                .start();
        ByteBuffer theirDb =
                ByteBuffer.wrap(sptk.getInputStream().readAllBytes()).order(ByteOrder.nativeOrder());
        assertThat(sptk.waitFor()).isZero();
        double worst = 0;
        for (float power : Codecs.envelopeOfMcep(mcep, alpha, fftSize).toArray()) {
            worst = Math.max(worst, Math.abs(10 * Math.log10(power) - theirDb.getFloat()));
        }
        assertThat(worst).isLessThan(0.001);
    }

    @Test
    void codingWhatWasDecodedGivesTheSameCoefficients() {
        FrameMatrix mcep = Codecs.mcepOfEnvelope(envelopes(33, 16_000, 1024), 39, 0.42);
        FrameMatrix again = Codecs.mcepOfEnvelope(Codecs.envelopeOfMcep(mcep, 0.42, 1024), 39, 0.42);
        assertThat(again.toArray()).containsExactly(mcep.toArray(), within(1e-4f));
    }

    @ParameterizedTest
    @CsvSource({"8000, 0.31", "16000, 0.42", "22050, 0.45", "24000, 0.46", "44100, 0.53", "48000, 0.55"})
    void alphaIsTheUsualOne(int rate, double alpha) {
        assertThat(MelCepstrum.defaultAlpha(rate)).isEqualTo(alpha);
    }

    @Test
    void refusesWhatTheBinsCannotResolve() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MelCepstrum.of(256, 100, 0.42))
                .withMessageContaining("orders 0 to 52");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MelCepstrum.of(256, 24, 1))
                .withMessageContaining("alpha");
    }

    private static FrameMatrix envelopes(int frames, int rate, int fftSize) {
        Random random = new Random(1);
        float[][] rows = new float[frames][fftSize / 2 + 1];
        for (float[] row : rows) {
            Tract.Response tract = Tract.NARROW.draw(random);
            for (int k = 0; k < row.length; k++) {
                row[k] = (float)
                        Math.pow(0.01 * tract.at((double) k * rate / fftSize).abs(), 2);
            }
        }
        return FrameMatrix.of(rows);
    }
}
