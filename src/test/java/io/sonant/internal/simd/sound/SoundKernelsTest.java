package io.sonant.internal.simd.sound;

import static io.sonant.testing.Voices.noise;
import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.sound.OscillatorKernels.Oscillators;
import io.sonant.testing.ShiftScores;
import org.junit.jupiter.api.Test;

class SoundKernelsTest {
    @Test
    void plainAndVectorOscillatorsGiveTheSameBits() {
        int size = Tiles.at(2);
        Oscillators bank = new Oscillators(
                noise(size, 0.5, 0),
                noise(size, 0.2, 1),
                noise(size, 1e-4, 2),
                noise(size, 1e-7, 3),
                noise(size, 1, 4),
                noise(size, 0.3, 5),
                noise(size, 1e-3, 6));
        float[] plain = Tiles.allocate(301);
        float[] vector = Tiles.allocate(301);
        for (int row = 0; row < 2; row++) {
            new OscillatorPlainKernels().add(bank, row, 301, plain);
            new OscillatorVectorKernels().add(bank, row, 301, vector);
        }

        assertThat(vector).isEqualTo(plain);
        assertThat(ShiftScores.levelDb(plain)).isFinite();
    }

    @Test
    void plainAndVectorResamplersGiveTheSameBits() {
        float[] input = noise(200, 1, 1);
        float[] taps = noise(96, 1, 2);
        float[] plain = new float[ResamplerKernels.SUMS];
        float[] best = new float[ResamplerKernels.SUMS];
        new ResamplerPlainKernels().partialSums(input, 37, taps, plain);
        ResamplerKernels.BEST.partialSums(input, 37, taps, best);

        assertThat(best).isEqualTo(plain);
    }
}
