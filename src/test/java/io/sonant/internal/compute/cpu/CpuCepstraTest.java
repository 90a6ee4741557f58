package io.sonant.internal.compute.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.levinson.LevinsonKernels;
import io.sonant.internal.simd.levinson.LevinsonPlainKernels;
import io.sonant.testing.CepstrumSystems;
import io.sonant.testing.Voices;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CpuCepstraTest {
    @ParameterizedTest(name = "{0} points, penalty {1}")
    @CsvSource({"400, 0", "400, 0.01", "60, 0.01", "20, 0.01", "20, 0"})
    void agreesWithADenseSolverAtMixedOrders(int points, float penalty) {
        int[] orders = IntStream.range(0, 19).map(i -> i * 37 % 101).toArray();
        CepstrumBatch batch = CepstrumSystems.random(points, points, penalty, orders);

        float[] result = CpuCepstra.solve(batch);

        for (int system = 0; system < orders.length; system++) {
            double[] expected = Arrays.copyOf(CepstrumSystems.solve(batch, system), batch.maxOrder() + 1);
            double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
            int start = batch.cepstrumAt(system);
            assertThat(IntStream.range(0, expected.length)
                            .mapToDouble(n -> result[start + n])
                            .toArray())
                    .containsExactly(expected, within(1e-5 * largest / batch.ridge(system)));
        }
    }

    @Test
    void aFailedSystemIsFiniteAndLeavesTheOthersAlone() {
        CepstrumBatch batch = CepstrumSystems.random(1, 50, 0, 12, 12, 12);
        float[] before = CpuCepstra.solve(batch);
        Arrays.fill(batch.moments(), batch.momentsAt(0), batch.momentsAt(1), 0);
        batch.moments()[batch.momentsAt(1) + 3] = Float.NaN;

        float[] after = CpuCepstra.solve(batch);

        assertThat(Arrays.copyOf(after, 13)).containsOnly(0);
        assertThat(after[14]).isCloseTo(batch.projections()[14] / 1.001f, within(1e-6f));
        assertThat(Arrays.copyOfRange(after, 26, 39)).isEqualTo(Arrays.copyOfRange(before, 26, 39));
    }

    @Test
    void plainAndVectorKernelsGiveTheSameBits() {
        assertThat(exercise(LevinsonKernels.BEST)).isEqualTo(exercise(new LevinsonPlainKernels()));
    }

    private static float[][] exercise(LevinsonKernels kernels) {
        float[] a = Voices.noise(Tiles.at(24), 1, 1);
        float[] m = Voices.noise(Tiles.at(24), 1, 2);
        float[] c = Voices.noise(Tiles.at(24), 1, 3);
        float[] gains = Voices.noise(Tiles.LANES, 0.3, 4);
        float[][] sums = new float[3][Tiles.LANES];
        kernels.reflect(a, m, 21, gains, sums[0]);
        kernels.reflect(a, m, 22, gains, sums[1]);
        kernels.extend(c, a, m, 11, gains, sums[2]);
        return new float[][] {a, c, sums[0], sums[1], sums[2]};
    }
}
