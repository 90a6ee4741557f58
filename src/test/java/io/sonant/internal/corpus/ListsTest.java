package io.sonant.internal.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.testing.Commands;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists as corpora ship them, and Kaldi's segments. */
class ListsTest extends CorpusFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "wavs/a.wav|7|Hello, \"you.\nwavs/b c.wav|7|\n",
                "a|Printing, in the only sense|printing\r\nb c|\"Yes\" he said|yes\r\n",
                "client_id\tpath\tsentence\n9f\twavs/a.wav\tOne two\n9f\twavs/b c.wav\tThree\n",
                "text,file_name\n\"Well, \"\"no\"\"\",wavs/a.wav\nYes,\"wavs/b c.wav\"\n",
                "\uFEFFID;Dauer\na.wav;1,5\nb c.wav;2,0\n",
                "wavs/a.wav\t3200\nwavs/b c.wav\t3200\n",
                "wavs/a.wav some words\n\"wavs/b c.wav\" more\n",
                "a\n\"b c\"\n"
            })
    void theRecordingsAreFoundAmongFurtherColumns(String text) throws IOException {
        voice("wavs/a.wav", 200);
        voice("wavs/b c.wav", 200);
        Path list = Files.writeString(in.resolve("metadata.csv"), text);

        assertThat(Commands.run("analyze", list, "-o", out, "--features=f0").errors())
                .isEmpty();
        assertThat(outputs()).containsExactly("a.f0.npy", "a.json", "b c.f0.npy", "b c.json");
    }

    @Test
    void aMissingRecordingIsNamedAsItsNeighboursAre() throws IOException {
        voice("wavs/b.wav", 200);
        Path list = Files.writeString(in.resolve("metadata.csv"), "a|One\nb|Two\n");

        assertThat(Commands.run("analyze", "--list", list, "-o", out).errors())
                .singleElement()
                .asString()
                .contains(Path.of("wavs/a.wav") + ": no such file");
        assertThat(outputs()).contains("b.json");
    }

    @ParameterizedTest
    @CsvSource({"analyze, --rate=8000, .envelope.npy", "shift, --pitch=1.2, .wav"})
    void aSegmentGivesWhatItsOwnFileWould(String verb, String option, String ending) throws IOException {
        float[] samples = Voices.harmonics(16_000, 1, time -> 120 + 100 * time, hz -> 10 / hz, 4000);
        save("long.wav", samples);
        save("cut/one.wav", Arrays.copyOfRange(samples, 1600, 8000));
        save("cut/two.wav", Arrays.copyOfRange(samples, 7200, 16_000));
        Path scp = Files.writeString(in.resolve("wav.scp"), "rec long.wav\n");
        Path segments = Files.writeString(
                in.resolve("segments"),
                "one rec 0.1 0.5\r\ntwo\trec 0.45 -1\nlate rec 1.2 1.4\nlost other 0 1\nbad rec 0.5 0.2\n");
        Commands.run(verb, in.resolve("cut"), "-o", root.resolve("whole"), option);

        Commands.Result result = Commands.run(verb, scp, "--segments", segments, "-o", out, option);

        assertThat(result.errors())
                .hasSize(3)
                .asString()
                .contains("(late): the segment runs", "segments:4: no input has the key", "segments:5: ");
        for (String stem : List.of("one", "two")) {
            assertThat(out.resolve(stem + ending)).hasSameBinaryContentAs(root.resolve("whole/" + stem + ending));
        }
        Files.writeString(segments, "one rec 0.1 0.5\ntwo rec 0.5 -1\n");
        assertThat(Commands.run(verb, scp, "--segments", segments, "-o", out, option)
                        .err())
                .contains("1 skipped, 0 failed");
    }

    @Test
    void anOffsetMovesAGivenF0() throws IOException {
        voice("a.wav", 200);
        Path f0 = Files.writeString(root.resolve("smile.csv"), "frameTime;F0final_sma\n0;100\n0.1;200\n0.2;300\n");

        assertThat(analyze("--f0", f0).warnings()).singleElement().asString().contains("--f0-offset-ms");
        assertThat(analyze("--f0", f0, "--f0-offset-ms=30").warnings()).isEmpty();
        try (NpyReader file = NpyReader.open(out.resolve("a.f0.npy"))) {
            assertThat(file.readFloats()[26]).isEqualTo(200);
        }
    }

    private void save(String name, float[] samples) {
        WavOutput.write(in.resolve(name), Audio.of(samples, 16_000), SampleFormat.FLOAT, warning -> {});
    }
}
