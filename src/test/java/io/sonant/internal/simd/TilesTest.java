package io.sonant.internal.simd;

import static io.sonant.internal.simd.Tiles.LANES;
import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.testing.Voices;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TilesTest {
    @ParameterizedTest
    @CsvSource({"1, 16", "7, 16", "7, 11", "7, 3", "7.1, 16", "7.5, 16", "50, 16", "80, 16", "0, 16"})
    void gathersFramesAtAnyHop(double hop, int frames) {
        int rows = 50;
        float[] sound = Voices.noise(2000, 1, 1);
        int[] offsets = new int[LANES];
        Arrays.setAll(offsets, lane -> 3 + (int) (hop * Math.min(lane, frames - 1)));
        float[] tile = Tiles.allocate(rows);

        Tiles.gather(sound, offsets, rows, tile);

        float[] frame = new float[rows];
        for (int lane = 0; lane < LANES; lane++) {
            Tiles.getLane(tile, lane, rows, frame, 0);
            assertThat(frame).isEqualTo(Arrays.copyOfRange(sound, offsets[lane], offsets[lane] + rows));
        }
    }
}
