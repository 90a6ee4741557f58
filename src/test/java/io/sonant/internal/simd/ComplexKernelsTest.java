package io.sonant.internal.simd;

import static io.sonant.internal.simd.Tiles.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.testing.Voices;
import org.junit.jupiter.api.Test;

class ComplexKernelsTest {
    private static final int ELEMENTS = 33;

    @Test
    void bothVersionsGiveTheSameBits() {
        assertThat(applyAll(new ComplexVectorKernels())).isEqualTo(applyAll(new ComplexPlainKernels()));
    }

    private static float[] applyAll(ComplexKernels kernels) {
        float[] values = Voices.noise(at(2 * ELEMENTS + 2), 1, 1);
        float[] factors = Voices.noise(at(2 * ELEMENTS), 1, 2);
        kernels.spreadTurns(values, ELEMENTS);
        kernels.multiply(values, factors, ELEMENTS);
        kernels.scale(values, factors, ELEMENTS);
        return values;
    }
}
