package io.sonant.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossOptionsTest {
    @Test
    void theTimbrePresetIsTheDefault() {
        CrossOptions.Builder vocoder = CrossOptions.builder().preset(CrossPreset.VOCODER);
        assertThat(vocoder.build().whitening()).isFalse();
        assertThat(vocoder.preset(CrossPreset.TIMBRE).build()).isEqualTo(CrossOptions.defaults());
    }

    @ParameterizedTest
    @CsvSource({
        "a, 1, 2",
        "b, 1, 4",
        "c, 1, 8",
        "d, 1.414, 2",
        "e, 1.414, 4",
        "f, 1.414, 8",
        "g, 2, 2",
        "h, 2, 4",
        "I, 2, 8"
    })
    void conditionsAreThoseOfThePapersTable(char letter, double highpassHz, double lowpassHz) {
        CrossOptions options = CrossOptions.builder().condition(letter).build();

        assertThat(options.highpassHz()).isCloseTo(highpassHz, within(1e-3));
        assertThat(options.lowpassHz()).isEqualTo(lowpassHz);
    }

    @Test
    void aBuilderFromOptionsKeepsThemAll() {
        CrossOptions options = CrossOptions.builder()
                .condition('c')
                .whitening(false)
                .erbWidth(3)
                .levelDb(-20)
                .f0Min(70)
                .f0Max(500)
                .build();

        assertThat(options.toBuilder().build()).usingRecursiveComparison().isEqualTo(options);
    }
}
