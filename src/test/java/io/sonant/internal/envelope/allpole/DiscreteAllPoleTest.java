package io.sonant.internal.envelope.allpole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class DiscreteAllPoleTest {
    private static final int RATE = 8000;

    @Test
    void findsFormantsThatLieBetweenHarmonics() {
        double[] hz = harmonics(300, RATE);
        double[] amplitudes =
                Arrays.stream(hz).map(DiscreteAllPoleTest::twoFormants).toArray();

        AllPoleEnvelope envelope = new DiscreteAllPole(RATE, 4).fit(hz, amplitudes, hz.length);

        assertThat(twoFormants(750)).isGreaterThan(1.8 * twoFormants(600));
        for (int i = 0; i < hz.length; i++) {
            assertThat(amplitude(envelope, hz[i])).isCloseTo(amplitudes[i], withinPercentage(5));
        }
        // The guard points hold a hidden peak down a little; a straight line would miss this one by half.
        for (double at = 300; at < 4000; at += 50) {
            assertThat(amplitude(envelope, at)).as("at %s Hz", at).isCloseTo(twoFormants(at), withinPercentage(15));
        }
    }

    @Test
    void evaluatesItsPolynomial() {
        AllPoleEnvelope envelope = new AllPoleEnvelope(RATE, new double[] {2, -1, 0.5});
        double[] values = {0, 2000, 4000};

        envelope.amplitudes(values, 3, values);

        assertThat(values[0]).isCloseTo(1 / 1.5, withinPercentage(1e-9));
        assertThat(values[1]).isCloseTo(1 / Math.hypot(1.5, 1), withinPercentage(1e-9));
        assertThat(values[2]).isCloseTo(1 / 3.5, withinPercentage(1e-9));
    }

    @Property(tries = 60, seed = "4")
    void staysNearItsComponentsWhateverTheyAre(
            @ForAll @DoubleRange(min = 50, max = 9000) double f0, @ForAll long seed) {
        Random random = new Random(seed);
        double[] hz = harmonics(f0, 16_000);
        double[] amplitudes = random.doubles(hz.length)
                .map(u -> u < 0.2 ? 0 : Math.pow(10, -6 * random.nextDouble()))
                .toArray();
        double largest = Arrays.stream(amplitudes).reduce(1e-12, Math::max);
        double[] fitted = harmonics(20, 16_000);

        new DiscreteAllPole(16_000, 18).fit(hz, amplitudes, hz.length).amplitudes(fitted, fitted.length, fitted);

        assertThat(Arrays.stream(fitted).min().orElseThrow()).isPositive();
        assertThat(Arrays.stream(fitted).max().orElseThrow()).isLessThan(20 * largest);
    }

    private static double amplitude(AllPoleEnvelope envelope, double hz) {
        double[] value = {hz};
        envelope.amplitudes(value, 1, value);
        return value[0];
    }

    private static double[] harmonics(double f0, int rate) {
        return IntStream.rangeClosed(1, (int) (0.5 * rate / f0))
                .mapToDouble(h -> h * f0)
                .toArray();
    }

    private static double twoFormants(double hz) {
        double amplitude = 0.01;
        for (double center : new double[] {750, -750, 1950, -1950}) {
            Complex pole = new Complex(-Math.PI * 150 / RATE, 2 * Math.PI * (center - hz) / RATE).exp();
            amplitude /= Complex.ONE.subtract(pole).abs();
        }
        return amplitude;
    }
}
