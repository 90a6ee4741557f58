package io.sonant.internal.simd.vocoder;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.internal.simd.Tiles;
import io.sonant.testing.Voices;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class ProductKernelsTest {
    private final float[] a = Voices.noise(Tiles.at(80), 1, 1);
    private final float[] b = Voices.noise(Tiles.at(80), 1, 2);

    @Test
    void vectorAndPlainKernelsGiveTheSameBits() {
        assertSameBits((kernels, result) -> kernels.bandProducts(a, b, new int[] {1, 2, 9, 40}, result));
        assertSameBits((kernels, result) -> kernels.multiplyRows(a, 4, 37, b, 32, result));
    }

    private static void assertSameBits(BiConsumer<ProductKernels, float[]> operation) {
        float[] plain = Tiles.allocate(12);
        float[] best = Tiles.allocate(12);
        operation.accept(new ProductPlainKernels(), plain);
        operation.accept(ProductKernels.BEST, best);
        assertThat(best).isEqualTo(plain).isNotEqualTo(Tiles.allocate(12));
    }
}
