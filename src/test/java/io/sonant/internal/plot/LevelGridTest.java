package io.sonant.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.FrameGrid;
import io.sonant.data.PlotOptions;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.Signal;
import java.util.function.IntBinaryOperator;
import org.jfree.data.xy.XYSeries;
import org.junit.jupiter.api.Test;

class LevelGridTest {
    private static final int BINS = 33;
    private static final FrameGrid GRID = FrameGrid.ofMilliseconds(16_000, 160_000, 5);

    @Test
    void putsAValueAtItsTimeAndFrequency() {
        LevelGrid levels =
                reduce((frame, bin) -> frame == 700 && bin == 8 ? 100 : 1, new LevelGrid.View(3, 4, 4000, 999, 99));
        assertThat(levels.at(3.5, 2000)).isCloseTo(20, within(1e-3));
        assertThat(levels.at(3.5025, 2000)).isCloseTo(10, within(1e-3));
        assertThat(levels.at(3.5, 2250)).isCloseTo(0, within(1e-3));
    }

    @Test
    void averagesPowerOverCellsOfUnequalSize() {
        LevelGrid levels = reduce((frame, bin) -> 10, new LevelGrid.View(0, 10, 8000, 301, 7));
        for (double seconds = 0; seconds <= 10; seconds += 0.013) {
            assertThat(levels.at(seconds, 800 * seconds)).isCloseTo(10, within(1e-4));
        }
    }

    @Test
    void keepsALoneFrameAndALoneSample() {
        LevelGrid.View view = new LevelGrid.View(0, 10, 8000, 87, 99);
        assertThat(reduce((frame, bin) -> frame == 1234 ? 2300 : 0, view).peak())
                .isCloseTo(20, within(1e-3));
        float[] click = new float[160_000];
        click[77_777] = -0.75f;
        XYSeries waveform = Traces.waveform(Signal.of(click, 16_000), view);
        assertThat(waveform.getItemCount()).isEqualTo(2 * 87);
        assertThat(waveform.getMinY()).isEqualTo(-0.75);
    }

    @Test
    void coloursGrowLighterWithLevel() {
        ColourMap colours = ColourMap.ofLevels(-2, PlotOptions.defaults());
        double previous = -1;
        for (double db = colours.bottom; db <= colours.top; db++) {
            int rgb = colours.rgb(db);
            double luma = 0.2126 * (rgb >> 16) + 0.7152 * (rgb >> 8 & 0xFF) + 0.0722 * (rgb & 0xFF);
            assertThat(luma).isGreaterThan(previous);
            previous = luma;
        }
    }

    private static LevelGrid reduce(IntBinaryOperator power, LevelGrid.View view) {
        Spectra spectra = new Spectra("test", BINS, 48, (first, count) -> {
            float[] rows = new float[count * BINS];
            for (int i = 0; i < rows.length; i++) {
                rows[i] = power.applyAsInt(first + i / BINS, i % BINS);
            }
            return rows;
        });
        try (Workers workers = new Workers(2)) {
            return new LevelGrid(spectra, GRID, view, workers);
        }
    }
}
