package io.sonant.internal.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sonant.internal.options.TableKeys;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextGridTest {
    private static final String CHRONOLOGICAL = """
            "Praat chronological TextGrid text file"
            0 1   ! Time domain.
            4   ! Number of tiers.
            "TextTier" "tones" 0 1
            "IntervalTier" "S1 - phones" 0 1
            "IntervalTier" "2" 0 1
            "IntervalTier" "2" 0 1

            ! S1 - phones:
            2 0 0.4
              "caf\u00E9"
            1 0.3
              "H*"
            2 0.4 1
              "b"
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
    void theChronologicalFormIsReadInEachOfPraatsEncodings(String encoding) throws IOException {
        assertThat(read(CHRONOLOGICAL, encoding)
                        .tier(Optional.of("*phone*"), TableKeys.TIER)
                        .intervals())
                .containsExactly(new TextGrid.Interval(0, 0.4, "caf\u00E9"), new TextGrid.Interval(0.4, 1, "b"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"4|4", "S? - {phone,phones}|2", "[R-T]*|2", "S1 - phones|2"})
    void aTierIsChosenByItsNumberOrAGlob(String wanted, int number) throws IOException {
        assertThat(read(CHRONOLOGICAL, "UTF-8")
                        .tier(Optional.of(wanted), TableKeys.TIER)
                        .number())
                .isEqualTo(number);
    }

    @Test
    void anExactNameWinsAndARefusalListsTheNumbers() throws IOException {
        TextGrid grid = read(CHRONOLOGICAL, "UTF-8");

        assertThatThrownBy(() -> grid.tier(Optional.of("2"), TableKeys.TIER))
                .hasMessageContainingAll("2 tiers", "3 \"2\", 4 \"2\"");
        assertThatThrownBy(() -> grid.tier(Optional.of("1"), TableKeys.TIER))
                .hasMessageContaining("no tier of intervals");
    }

    @Test
    void eachFaultHasItsOwnName() {
        assertThatThrownBy(() -> read("ooBinaryFile\bTextGrid\0\0", "UTF-8")).hasMessageContaining("binary");
        assertThatThrownBy(() -> read(CHRONOLOGICAL.replace("0.4 1", "0.4 0.3"), "UTF-8"))
                .hasMessageContaining("ends before it starts, on line 14");
        assertThatThrownBy(() -> read(CHRONOLOGICAL.replace("caf\u00E9", "\u3042\u3044"), "Shift_JIS"))
                .hasMessageContaining("save it as text in UTF-8");
    }

    private TextGrid read(String text, String encoding) throws IOException {
        return TextGrid.read(Files.writeString(folder.resolve("a.TextGrid"), text, Charset.forName(encoding)));
    }
}
