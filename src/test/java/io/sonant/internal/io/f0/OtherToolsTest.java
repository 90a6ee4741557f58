package io.sonant.internal.io.f0;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.data.F0Unit;
import io.sonant.data.FrameGrid;
import io.sonant.internal.io.audio.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every tool describes the same 0.3 s: 220 Hz, but unvoiced from 0.1 s to before 0.2 s. */
class OtherToolsTest {
    private static final FrameGrid GRID = FrameGrid.ofMilliseconds(8000, 2400, 10);
    private static final double[] HZ =
            IntStream.rangeClosed(0, 30).mapToDouble(i -> i / 10 == 1 ? 0 : 220).toArray();
    private static final String EST =
            "EST_File Track\nDataType %s\nNumFrames 31\nNumChannels 1\nVoicingEnabled true\nEST_Header_End\n";

    private final List<String> warnings = new ArrayList<>();
    private AnalysisOptions options = AnalysisOptions.defaults();

    @TempDir
    Path folder;

    /** The columns are the file's name, its header, a voiced row and an unvoiced one. @ is the time. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            flag.csv      | time,f0,vuv                      | @,220,1               | @,219,0
            librosa.csv   | time,f0,voiced_flag,voiced_prob  | @,220,True,0.3        | @,219,False,0.01
            empty.csv     | time,f0,voiced_flag              | @,220,True            | @,,False
            german.csv    | Time;Voiced;F0                   | @;WAHR;220            | @;FALSCH;219
            inverted.csv  | time,f0,unvoiced                 | @,220,no              | @,219,yes
            frames.csv    | f0,vuv                           | 220,1                 | 219,0
            formants.csv  | time,F0_Hz,F1_Hz,f0_midi         | @,220,700,57          | @,0,700,0
            tony.csv      |                                  | @,220                 |
            melodia.csv   |                                  | @,220                 | @,-219
            annotator.csv |                                  | ,@,220                |
            named.csv     |                                  | "take #1.wav",@,220   | "take #1.wav",@,-440
            ref.f0        |                                  | 220 1.0 812.3 0.98    | 0.0 0.0 9.1 0.31
            smile.csv     | frameIndex;frameTime;F0final_sma;voicingFinalUnclipped_sma;F0raw_sma;F0final_sma_de | 7;@;220;0.8;221;0 | 7;@;0;0.4;90;0
            gemaps.csv    | name;frameTime;F0semitoneFrom27.5Hz_sma3nz;F1frequency_sma3nz | 'unknown';@;3.6e+01;700 | 'unknown';@;0;700
            python.csv    | file,start,end,F0semitoneFrom27.5Hz_sma3nz | a.wav,0 days 00:00:0@,0 days 00:00:01,36 | a.wav,0 days 00:00:0@,0 days 00:00:01,0
            log.csv       | time,lf0                         | @,5.393627546         | @,-1e10
            midi.csv      | time,pitch (MIDI)                | @,57                  | @,0
            text.lf0      |                                  | 5.393627546           | -10000000000
            label.pv      |                                  | 57                    | 0
            """)
    void readsATable(String name, String header, String voiced, String unvoiced) throws IOException {
        assertThat(read(name, table(header, voiced, unvoiced)).at(GRID)).containsExactly(HZ, within(1e-5));
        assertThat(warnings)
                .hasSize(String.valueOf(header).matches(".*_sma.*") ? 1 : 0)
                .allMatch(line -> line.contains("left edge"));
    }

    @Test
    void aLowConfidenceIsUnvoicedAndAWarningSaysSo() throws IOException {
        String crepe = table("time,frequency,confidence", "@,220,0.6", "@,219,0.3");
        assertThat(read("a.csv", crepe).at(GRID)).containsExactly(HZ);
        assertThat(warnings).singleElement().asString().contains("10 of 31", "0.5", "`f0Confidence`");
        options = AnalysisOptions.builder().f0Confidence(0.3).build();
        assertThat(read("a.csv", crepe).at(0.15)).isEqualTo(219);
        assertThat(read("a.csv", table("time,f0,voiced,confidence", "@,220,1,0.6", "@,219,1,0.2"))
                        .at(GRID))
                .containsExactly(HZ);
    }

    @Test
    void sonicAnnotatorsFirstRowCounts() throws IOException {
        assertThat(read("a.csv", "\"my voice.wav\",0.0,100\n,0.3,130\n").at(0.1))
                .isCloseTo(110, within(1e-9));
    }

    @Test
    void onlyAShortRegularStepHasMissingRows() throws IOException {
        F0Track tony = read("a.csv", rows(0.0058, 8, 9, 10, 11, 12, 13, 14, 16, 17, 40, 41));
        assertThat(List.of(tony.at(0.03), tony.at(0.087), tony.at(0.15), tony.at(0.29)))
                .containsOnly(0.0);
        assertThat(List.of(tony.at(0.047), tony.at(0.096), tony.at(0.235))).containsOnly(220.0);
        for (String drawn : List.of(
                rows(0.025, 0, 1, 2, 3, 4, 5, 6, 12),
                rows(0.01, 0, 1, 2, 30),
                rows(0.001, 0, 4, 9, 16, 25, 36, 49, 64, 300))) {
            assertThat(read("a.csv", drawn).at(GRID)).containsOnly(220);
        }
        String rounded = rows(0.01, IntStream.range(0, 25).map(i -> i * 5 / 4).toArray());
        assertThat(read("a.csv", rounded).at(GRID)).containsOnly(220);
    }

    @Test
    void labelsAtTheirOwnStepLieInTheMiddleOfTheSound() throws IOException {
        // MIR-1K has one for every 20 ms but the first and the last.
        assertThat(read("a.pv", "57\n".repeat(14)).seconds()).startsWith(0.02, 0.04);
        assertThat(read("a.f0", "220 1 800 0.9\n".repeat(25)).seconds()).startsWith(0.03, 0.04);
    }

    @Test
    void readsReapersTrackAsTextAndAsBinary() throws IOException {
        String text = EST.formatted("ascii") + table(null, "@ 1 220.000000", "@ 0 -1.000000");
        assertThat(read("a.f0", text).at(GRID)).containsExactly(HZ);
        ByteBuffer bytes = ByteBuffer.allocate(EST.length() + 5 + 31 * 9).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(EST.formatted("binary2").getBytes(StandardCharsets.US_ASCII));
        IntStream.range(0, 31).forEach(i -> bytes.putFloat(i / 100f));
        IntStream.range(0, 31).forEach(i -> bytes.put((byte) (HZ[i] > 0 ? 1 : 0)));
        IntStream.range(0, 31).forEach(i -> bytes.putFloat(HZ[i] > 0 ? 220 : -1));
        assertThat(read("a.f0", bytes.array()).at(GRID)).containsExactly(HZ);
        assertThatThrownBy(() -> read("a.f0", text.substring(0, text.length() - 20)))
                .hasMessageContaining("31 frames");
        assertThatThrownBy(() -> read("a.pm", text.replace("220.0", "0.0").replace("-1.0", "0.0")))
                .hasMessageContaining("pitch marks");
    }

    @ParameterizedTest
    @CsvSource({"a.f0, 4, 220, 0", "a.f0, 8, 220, 0", "a.lf0, 4, 5.393627546, -1e10", "a.lf0, 8, 5.393627546, -1e10"})
    void readsBareFloats(String name, int width, double voiced, double unvoiced) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(31 * width).order(ByteOrder.LITTLE_ENDIAN);
        for (double hz : HZ) {
            double value = hz > 0 ? voiced : unvoiced;
            if (width == Float.BYTES) {
                bytes.putFloat((float) value);
            } else {
                bytes.putDouble(value);
            }
        }
        assertThat(read(name, bytes.array()).at(GRID)).containsExactly(HZ, within(1e-3));
    }

    @Test
    void aUnitThatNothingStatesIsAskedFor() throws IOException {
        String log = table(null, "5.393627546", "0");
        assertThatThrownBy(() -> read("a.txt", log)).hasMessageContainingAll("5.39", "`f0Unit`");
        assertThat(read("a.pv", table(null, "220", "0")).at(GRID)).containsExactly(HZ);
        assertThat(warnings).singleElement().asString().contains("read as Hz");
        options = AnalysisOptions.builder().f0Unit(F0Unit.LOG).build();
        assertThat(read("a.pv", log).at(GRID)).containsExactly(HZ, within(1e-5));
    }

    @Test
    void readsThePitchThatPraatSavesAndRefusesItsTierAsACurve() throws IOException {
        Fixtures.run("praat", "--no-pref-files", "--run", Files.writeString(folder.resolve("save.praat"), """
                Create Sound from formula: "s", 1, 0, 0.3, 8000, "if x < 0.1 or x > 0.2 then sin(2*pi*220*x) else 0 fi"
                To Pitch: 0.01, 100, 600
                Save as text file: "long"
                Save as short text file: "short"
                Down to PitchTier
                Save as text file: "tier"
                """));
        for (String form : List.of("long", "short")) {
            F0Track track = F0Files.read(folder.resolve(form), GRID, warnings::add);
            assertThat(new double[] {track.at(0.05), track.at(0.15), track.at(0.25)})
                    .containsExactly(new double[] {220, 0, 220}, within(0.1));
        }
        assertThatThrownBy(() -> CurveFiles.pitchCurve(folder.resolve("tier")))
                .hasMessageContainingAll("PitchTier", "ratios");
    }

    @Test
    void inAFolderCrepesOwnNameIsFoundUnlessAnotherFileIsThere() throws IOException {
        Path crepe = Files.writeString(folder.resolve("a.f0.csv"), "time,frequency,confidence\n0,100,1\n");
        assertThat(F0Folder.locate(folder, Path.of("a"))).isEqualTo(crepe);
        Path edited = Files.writeString(folder.resolve("a.csv"), "0,100\n");
        assertThat(F0Folder.locate(folder, Path.of("a"))).isEqualTo(edited);
    }

    @Test
    void inAFolderAGeneralEndingWinsButATranscriptDoesNot() throws IOException {
        Path log = Files.writeString(folder.resolve("a.lf0"), "5\n");
        Path text = Files.writeString(folder.resolve("a.txt"), "She had 2 dark suits.\n");
        assertThat(F0Folder.locate(folder, Path.of("a"))).isEqualTo(log);
        Files.writeString(text, "name;time;f0\n'a';0;100\n");
        assertThat(F0Folder.locate(folder, Path.of("a"))).isEqualTo(text);
    }

    private static String table(String header, String voiced, String unvoiced) {
        StringBuilder text = new StringBuilder(header == null ? "" : header + "\n");
        for (int i = 0; i < HZ.length; i++) {
            String row = HZ[i] > 0 ? voiced : unvoiced;
            text.append(row == null ? "" : row.replace("@", String.format(Locale.ROOT, "%.2f", i / 100.0)) + "\n");
        }
        return text.toString();
    }

    private static String rows(double step, int... indices) {
        StringBuilder text = new StringBuilder();
        IntStream.of(indices).forEach(i -> text.append(String.format(Locale.ROOT, "%.3f,220\n", i * step)));
        return text.toString();
    }

    private F0Track read(String name, String text) throws IOException {
        return read(name, text.getBytes(StandardCharsets.UTF_8));
    }

    private F0Track read(String name, byte[] content) throws IOException {
        return F0Files.read(Files.write(folder.resolve(name), content), name, options, GRID, warnings::add);
    }
}
