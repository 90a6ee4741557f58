package io.sonant.internal.io.f0;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.io.audio.Fixtures;
import io.sonant.internal.io.npy.NpyWriter;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class F0FilesTest {
    /** Four frames, at 0, 0.25, 0.5 and 0.75 s. */
    private static final FrameGrid GRID = FrameGrid.ofMilliseconds(8000, 6000, 250);

    private static final double[] HZ = {0, 120.5, 1050, 0};

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,0\n0.25,120.5\n0.5,1050\n0.75,0",
                "Take 2; by Ana, 2024\r\n\r\ntime,f0\r\n0,\r\n0.25, 120.5\r\n\r\n0.5,1.05e3\r\n0.75,NaN\r\n,\r\n",
                "sep=;\rZeit;Hz\r0;0\r0,25;120,5\r0,5;1050\r0,75;\r",
                "\"0\",\"0\"\n\"0,25\",\"120,5\"\n\"0,5\",\"1050\"\n\"0,75\",\"\"\n",
                "Time_s   F0_Hz\n0   --undefined--\n0.25   120.5\n0.5   1050\n0.75   --undefined--\n",
                "# made by hand\n 0 0\n 0,25\t120,5 # rising\n% more\n 0,5  1050\n 0,75\n",
                "0\t\n0.25\t120.5\n0.5\t1050\n0.75\t#N/A\n",
                "0,0,\n0.25,120.5,\n0.5,1050,\n0.75,0,\n",
                ",time,f0\n0,0.0,\n1,0.25,120.5\n2,0.5,1050.0\n3,0.75,\n",
                ",0,1\n0,0.0,\n1,0.25,120.5\n2,0.5,1050.0\n3,0.75,\n",
                "0,1\n0.0,\n0.25,120.5\n0.5,1050.0\n0.75,\n",
                ",0\n0,\n1,120.5\n2,1050.0\n3,\n",
                "\"t\" \"f0\"\n\"1\" 0 NA\n\"2\" 0.25 120.5\n\"3\" 0.5 1050\n\"4\" 0.75 NA\n",
                "time,frequency,confidence\n0,0,0.1\n0.25,120.5,0.9\n0.5,1050,0.9\n0.75,0,0.1\n",
                "name;frameTime;F0\n'a';0;0\n'a';0.25;120.5\n'a';0.5;1050\n'a';0.75;0\n",
                "F0 (Hz) Time (ms)\n0 0\n120.5 250\n1050 500\n0 750\n",
                "time,f0,voiced\nms,Hz,[0/1]\n0,99,0\n250,120.5,1\n500,1050,1\n750,99,0\n",
                "\"01 take.wav\",0,0\n,0.25,120.5\n,0.5,1050\n,0.75,0\n",
                "\"01.wav\",0,0\n,0.25,120.5\n,0.5,1050\n,0.75,0\n",
                "f0\n\n120.5\n1050\n\n",
                "\n120,5\n1050\n\n\n\n",
                "f0\n\"\"\n120.5\n1050\n\"\"\n",
                "0\r\r\n120.5\r\r\n1050\r\r\n0\r\r\n",
                "0,0\n120,5\n1050,0\n0,0\n",
                "0 120.5 1050 0\n",
                "0,\n120.5,\n1050,\n0,\n",
                "Title\n\"\"\n\uFF10\n120.5\n1050\n0\n",
                "0.0 \n0.25 120.5\n0.5 1050\n0.75 \n",
                "0;0\n0,25;120,5\n0,5;1.050,0\n0,75;0\n"
            })
    void readsEveryLayout(String text) throws IOException {
        assertThat(read(text).at(GRID)).containsExactly(HZ);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void readsEveryEncodingWithOrWithoutAMark(String name) throws IOException {
        Charset charset = Charset.forName(name);
        for (String start : List.of("", "H\u00F6he\r\n", name.startsWith("UTF") ? "\uFEFF" : "")) {
            Path path = Files.writeString(folder.resolve("f0"), start + "0\r\n120.5\u00A0\r\n1050\r\n0\r\n", charset);
            assertThat(F0Files.read(path, GRID, warnings::add).at(GRID)).containsExactly(HZ);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void wholeNumbersAroundACommaAreTwoColumnsIfTheFirstIncreases() throws IOException {
        assertThat(read("0,100\n1,200\n").at(0.25)).isEqualTo(125);
    }

    @Test
    void aColumnOfEmptyCellsIsUnvoiced() throws IOException {
        assertThat(read("0,\n0.25,\n0.5,\n0.75,\n").at(GRID)).containsOnly(0);
        assertThat(read("0\t\n0.25\t\n0.5\t\n0.75\t\n").at(GRID)).containsOnly(0);
    }

    @Test
    void readsWhatPraatSaves() throws IOException {
        Path script = Files.writeString(folder.resolve("save.praat"), """
                Create PitchTier: "tier", 0, 1
                Add point: 0.25, 100
                Add point: 0.75, 200.5
                Save as text file: "long"
                Save as short text file: "short"
                Save as PitchTier spreadsheet file: "sheet"
                Save as headerless spreadsheet file: "bare"
                Save as binary file: "binary"
                """);
        Fixtures.run("praat", "--no-pref-files", "--run", script);
        for (String form : List.of("long", "short", "sheet", "bare")) {
            assertThat(F0Files.read(folder.resolve(form), GRID, warnings::add).at(GRID))
                    .containsExactly(100, 100, 150.25, 200.5);
        }
        assertThatThrownBy(() -> F0Files.read(folder.resolve("binary"), GRID, warnings::add))
                .hasMessageContaining("Save as text file");
    }

    @Test
    void readsArraysEitherWayRound() {
        Path path = folder.resolve("f0.npy");
        float[] values = {Float.NaN, 120.5f, 1050, 0};
        List<Runnable> writers = List.of(
                () -> NpyWriter.write(path, values, 4),
                () -> NpyWriter.write(path, values, 4, 1),
                () -> NpyWriter.write(path, values, 1, 4),
                () -> NpyWriter.write(path, new float[] {0, 0, 0.25f, 120.5f, 0.5f, 1050, 0.75f, 0}, 4, 2),
                () -> NpyWriter.write(path, new float[] {0, 0.25f, 0.5f, 0.75f, 0, 120.5f, 1050, 0}, 2, 4));
        for (Runnable writer : writers) {
            writer.run();
            assertThat(F0Files.read(path, GRID, warnings::add).at(GRID)).containsExactly(HZ);
        }
    }

    @Test
    void aLengthThatDoesNotFitIsReported() throws IOException {
        assertThat(read("100\n110\n120\n").at(GRID)).containsExactly(100, 110, 120, 120);
        assertThat(warnings).singleElement().asString().contains("3 F0 values", "4 frames");
        assertThatThrownBy(() -> read("100\n".repeat(76))).hasMessageContainingAll("76 F0 values", "`hopMs` 10");
    }

    @Test
    void anAmbiguousOrFaultyFileNamesTheLineAndTheValue() {
        Map<String, String> causes = Map.of(
                "0;120.5\n0.25;1,050\n", "line 2 has \"1,050\" and line 1 has \"120.5\"",
                "0,100\n0.25,12O\n0.5,100\n", "line 2 has \"12O\"",
                "0,1OO\n0.25,120\n0.5,100\n", "line 1 has \"1OO\"",
                "0.5,100\n0.25,120\n", "line 2 has the time 0.25 after 0.5",
                "0,100\n0.25,1e99\n", "line 2 has an F0 of 1.0E99",
                "0.1,1,100\n0.2,1,120\n", "line 1 has 3 columns",
                "0,100\n0.25,1,050\n", "line 2 has 3 cells",
                "0 100\n750 120\n", "not in milliseconds",
                "time,pitch (cents)\n0,60\n0.5,62\n", "is not in Hz",
                "inf\n100\n100\n100\n", "line 1 has \"inf\"");
        assertThatThrownBy(() -> read("no pitch found\n")).hasMessageContaining("no rows of numbers");
        assertThatThrownBy(() -> read("time\n0\n0.25\n0.5\n0.75\n")).hasMessageContaining("add a column of F0");
        assertThatThrownBy(() -> read("about 0.0,100\n0.5,100\n")).hasMessageContaining("line 1 has \"about 0.0\"");
        assertThatThrownBy(() -> read("time,f0,confidence\n0,100,\n0.5,100,\n"))
                .hasMessageContaining("holds no numbers");
        causes.forEach((text, cause) -> assertThatThrownBy(() -> read(text))
                .isInstanceOf(SonantException.class)
                .hasMessageContainingAll("f0.txt: ", cause));
    }

    @Test
    void locatesExactlyOneFile() throws IOException {
        Path file = Files.createFile(Files.createDirectory(folder.resolve("a")).resolve("b.1.f0.npy"));
        assertThat(F0Folder.locate(folder, Path.of("a/b.1"))).isEqualTo(file);
        assertThatThrownBy(() -> F0Folder.locate(folder, Path.of("a/c")))
                .hasMessageContainingAll("no F0 file", ".PitchTier");
        Files.createFile(folder.resolve("a/b.1.txt"));
        assertThatThrownBy(() -> F0Folder.locate(folder, Path.of("a/b.1")))
                .hasMessageContainingAll("b.1.txt", "b.1.f0.npy");
    }

    private F0Track read(String text) throws IOException {
        return F0Files.read(Files.writeString(folder.resolve("f0.txt"), text), GRID, warnings::add);
    }
}
