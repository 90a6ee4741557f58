package io.sonant.internal.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.sonant.data.CopyOptions;
import io.sonant.data.ShiftOptions;
import io.sonant.testing.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftCorpusTest extends CorpusFixture {
    @Test
    void eachCopyIsTheShiftThatItsRecordNamesAndARerunResumes() throws IOException {
        Path source = voice("x/a.wav", 200);
        Files.writeString(in.resolve("broken.wav"), "not sound");
        String options = "--copies 2 --semitones-range -2,2 --time-range 0.9,1.1 --format flac --seed 7 --sync";

        Commands.Result first = shift(options, in, "-o", out);

        assertThat(first.status()).isOne();
        assertThat(first.err()).contains("1 shifted, 0 skipped, 1 failed");
        assertThat(outputs()).containsExactly("failures.jsonl", "x/a-1.flac", "x/a-2.flac", "x/a.shift.json");
        JsonObject second = JsonParser.parseString(Files.readString(out.resolve("x/a.shift.json")))
                .getAsJsonObject()
                .getAsJsonArray("copies")
                .get(1)
                .getAsJsonObject();
        Path alone = root.resolve("alone.flac");
        shift("--seed 7", source, "-o", alone, "--pitch", second.get("pitch"), "--time", second.get("time"));
        assertThat(out.resolve("x/a-2.flac")).hasSameBinaryContentAs(alone);

        assertThat(shift(options, in, "-o", out).err()).contains("0 shifted, 1 skipped");
        Files.writeString(out.resolve("x/a-2.flac"), "");
        assertThat(shift(options, in, "-o", out).err()).contains("1 shifted");
        assertThat(out.resolve("x/a-2.flac")).hasSameBinaryContentAs(alone);
        shift("--time 2", in, "-o", out);
        assertThat(outputs()).containsExactly("failures.jsonl", "x/a.shift.json", "x/a.wav");
    }

    @Test
    void ratiosAreEvenOnALogarithmicScaleAndFollowTheSeed() {
        CopyOptions copies = CopyOptions.builder().timeRange(0.25, 4).build();
        double[] octaves = IntStream.range(0, 2000)
                .mapToDouble(
                        i -> copies.draw(ShiftOptions.defaults(), "take" + i, 1).time())
                .map(ratio -> Math.log(ratio) / Math.log(2))
                .sorted()
                .toArray();
        for (int i = 0; i < octaves.length; i += 100) {
            assertThat(octaves[i]).isCloseTo(-2 + i / 500.0, within(0.15));
        }
        ShiftOptions seeded = ShiftOptions.builder().seed(1).build();
        assertThat(Stream.of(
                                copies.draw(seeded, "a", 1),
                                copies.draw(seeded, "a", 2),
                                copies.draw(ShiftOptions.defaults(), "a", 1))
                        .map(ShiftOptions::time))
                .doesNotHaveDuplicates();
    }

    @Test
    void noRecordingIsReplacedAndNoResultIsTakenForOne() throws IOException {
        Path a = voice("a.wav", 200);
        Path other = voice(out.resolve("a.wav"), 300);
        byte[] before = Files.readAllBytes(other);

        assertThat(shift("--time 2", a, "-o", out).errors())
                .singleElement()
                .asString()
                .contains("would be lost");
        assertThat(shift("--force", other, "-o", out).errors())
                .singleElement()
                .asString()
                .contains("would replace");
        assertThat(other).hasBinaryContent(before);
        assertThat(shift("--force", in, "-o", in).status()).isEqualTo(2);
        shift("--time 2", in, "-o", in.resolve("slow"));
        assertThat(shift("--time 2", in, "-o", in.resolve("slow")).err()).contains("0 shifted, 1 skipped, 0 failed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --copies 2                    | all be the same
            --time 2 --time-range 1,2     | both a ratio and a range
            --time-range 2,1              | the lower first
            --semitones-range 3           | two numbers
            --format xyz                  | no audio format
            --format flac --bits float    | no float
            -o all.wav                    | go into a folder
            """)
    void refusesAWrongCall(String options, String cause) {
        voice("a.wav", 200);
        Commands.Result result = shift(options, in, "-o", out);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.errors()).singleElement().asString().contains(cause);
        assertThat(out).doesNotExist();
    }

    private static Commands.Result shift(String options, Object... arguments) {
        return Commands.run(Stream.of(new Object[] {"shift"}, arguments, options.split(" "))
                .flatMap(Arrays::stream)
                .toArray());
    }
}
