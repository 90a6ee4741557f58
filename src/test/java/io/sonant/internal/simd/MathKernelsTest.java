package io.sonant.internal.simd;

import static io.sonant.internal.simd.Tiles.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.testing.Voices;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class MathKernelsTest {
    private static final int ROWS = 301;
    private final float[] values = Voices.noise(at(ROWS), 15, 1);

    @Test
    void expMatchesTheLibrary() {
        check((math, result) -> math.exp(values, ROWS, result), (x, y) -> y / Math.exp(x) - 1);
    }

    @Test
    void logMatchesTheLibraryAboveItsFloor() {
        check((math, result) -> math.log(values, ROWS, 1e-3f, result), (x, y) -> y - Math.log(Math.max(x, 1e-3f)));
    }

    @Test
    void cosTurnsMatchesTheLibrary() {
        check((math, result) -> math.cosTurns(values, ROWS, result), (x, y) -> y - Math.cos(2 * Math.PI * x));
    }

    private void check(BiConsumer<MathKernels, float[]> operation, DoubleBinaryOperator error) {
        float[] plain = Tiles.allocate(ROWS);
        float[] vector = Tiles.allocate(ROWS);
        operation.accept(new MathPlainKernels(), plain);
        operation.accept(new MathVectorKernels(), vector);

        assertThat(vector).isEqualTo(plain);
        for (int i = at(0); i < values.length; i++) {
            assertThat(Math.abs(error.applyAsDouble(values[i], plain[i]))).isLessThan(1e-6);
        }
    }
}
