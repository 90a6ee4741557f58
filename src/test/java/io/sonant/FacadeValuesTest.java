package io.sonant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.CorpusOptions;
import io.sonant.data.Feature;
import io.sonant.data.SampleFormat;
import io.sonant.testing.Voices;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The facade's ways in and out: streams, saved results, other rates, and what its messages name. */
class FacadeValuesTest {
    private static final Sonant SONANT =
            Sonant.builder().backend(BackendChoice.CPU).build();
    private static final Audio NOTE = Audio.of(Voices.harmonics(8000, 0.3, time -> 220, hz -> 20 / hz, 3900), 8000);

    @TempDir
    Path folder;

    @AfterAll
    static void close() {
        SONANT.close();
    }

    @Test
    void savedResultsLoadAsTheyWereComputed() {
        Path wav = folder.resolve("a.wav");
        SONANT.write(wav, NOTE, SampleFormat.FLOAT);
        AnalysisOptions options = AnalysisOptions.builder()
                .features(Feature.F0, Feature.RANGE, Feature.MCEP)
                .hopMs(2.9)
                .build();
        SONANT.analyze(CorpusOptions.of(List.of(wav), folder), options);

        assertThat(SONANT.load(folder.resolve("a.json"))).isEqualTo(SONANT.analyze(NOTE, options));
    }

    @Test
    void aStreamReadsAsItsFile() throws IOException {
        Path wav = folder.resolve("a.wav");
        SONANT.write(wav, NOTE, SampleFormat.FLOAT);

        assertThat(SONANT.read(new ByteArrayInputStream(Files.readAllBytes(wav))))
                .isEqualTo(NOTE)
                .hasSameHashCodeAs(NOTE);
        assertThatThrownBy(() -> SONANT.read(InputStream.nullInputStream())).hasMessageStartingWith("the stream: ");
    }

    @Test
    void resamplingKeepsASineInEachChannel() {
        float[] sine = new float[8000];
        for (int n = 0; n < sine.length; n++) {
            sine[n] = (float) Math.sin(2 * Math.PI * 440 * n / 8000);
        }
        Audio faster = SONANT.resample(Audio.of(new float[][] {new float[8000], sine}, 8000), 22_050);

        assertThat(faster.length()).isEqualTo(22_050);
        assertThat(faster.channel(0)).containsOnly(0);
        assertThat((double) faster.channel(1)[10_001])
                .isCloseTo(Math.sin(2 * Math.PI * 440 * 10_001 / 22_050), within(1e-4));
    }

    @Test
    void anAnalysisGivesItsF0Back() {
        Analysis first = SONANT.analyze(NOTE, AnalysisOptions.defaults());

        assertThat(SONANT.analyze(
                        NOTE, AnalysisOptions.builder().f0(first.f0Track()).build()))
                .isEqualTo(first);
    }

    @Test
    void anExceptionNamesTheOption() {
        assertThatThrownBy(() -> SONANT.analyze(
                        NOTE, AnalysisOptions.builder().f0Max(5000).build()))
                .hasMessageContaining("f0Max")
                .hasMessageNotContaining("--");
    }
}
