package io.sonant.internal.dsp.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatricesTest {
    @Test
    void theTableGivesThePowerOfAPolynomial() {
        double[] hz = new Random(1).doubles(37, 0, 16_000).toArray();
        CosineTable table = new CosineTable(3);

        table.set(hz, hz.length, 16_000);
        double[] power = table.power(new double[] {1, 0, -1});

        for (int j = 0; j < hz.length; j++) {
            assertThat(power[j]).isCloseTo(2 - 2 * Math.cos(4 * Math.PI * hz[j] / 16_000), within(1e-13));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 18, 35})
    void solvingUndoesMultiplying(int size) {
        double[] x = new Random(2).doubles(size, -1, 1).toArray();
        ToeplitzMatrix matrix = new ToeplitzMatrix(x.length);
        for (int n = 0; n < x.length; n++) {
            matrix.set(n, Math.pow(0.95, n) * Math.cos(0.3 * n));
        }
        double[] result = new double[x.length];

        matrix.multiply(x, result);
        matrix.factor();
        matrix.solve(result, result);

        assertThat(result).containsExactly(x, within(1e-11));
    }
}
