package io.sonant.internal.cross;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModulationFilterTest {
    private static final double HOP = 0.005;

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 1, 1.4142135623730951, 2, 7.3, 50})
    void highpassIsThreeDecibelsDownAtItsCutOffAndTwentyAtZero(double hz) {
        double[] response = impulseResponse(ModulationFilter.highpass(hz, HOP));

        assertThat(measuredCutOff(response, hz)).isCloseTo(hz, withinPercentage(0.1));
        assertThat(gain(response, 0)).isCloseTo(0.1, within(1e-3));
        assertThat(gain(response, 100)).isCloseTo(1, within(ripple(hz)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 2, 4, 8, 23.7})
    void lowpassIsThreeDecibelsDownAtItsCutOffAndTwentyFarAbove(double hz) {
        double[] response = impulseResponse(ModulationFilter.lowpass(hz, HOP));

        assertThat(measuredCutOff(response, hz)).isCloseTo(hz, withinPercentage(0.1));
        assertThat(gain(response, 0)).isCloseTo(1, within(1e-3));
        assertThat(gain(response, 100)).isCloseTo(0.1, within(ripple(hz)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 8})
    void hasLinearPhaseAndNoDelay(double hz) {
        double[] response = impulseResponse(ModulationFilter.lowpass(hz, HOP));

        for (int n = 0; n < response.length; n++) {
            assertThat(response[n]).isCloseTo(response[response.length - 1 - n], within(1e-7));
        }
    }

    /** A window of a few frames has side lobes up to half the frame rate. */
    private static double ripple(double hz) {
        return hz < 10 ? 2e-3 : 0.05;
    }

    private static double[] impulseResponse(ModulationFilter filter) {
        float[][] rows = new float[4 * filter.reach() + 21][1];
        rows[rows.length / 2][0] = 1;
        float[][] filtered = filter.apply(rows);
        double[] response = new double[filtered.length];
        for (int n = 0; n < response.length; n++) {
            response[n] = filtered[n][0];
        }
        return response;
    }

    /** Where the gain first crosses -3 dB, in steps of 0.02 % from half the nominal frequency. */
    private static double measuredCutOff(double[] response, double nominal) {
        double hz = nominal / 2;
        boolean startsAbove = gain(response, hz) > Math.sqrt(0.5);
        for (double step : new double[] {1.01, 1.0002}) {
            while (hz < 2 * nominal && gain(response, hz * step) > Math.sqrt(0.5) == startsAbove) {
                hz *= step;
            }
        }
        return hz;
    }

    private static double gain(double[] response, double hz) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < response.length; n++) {
            re += response[n] * Math.cos(2 * Math.PI * hz * HOP * n);
            im += response[n] * Math.sin(2 * Math.PI * hz * HOP * n);
        }
        return Math.hypot(re, im);
    }
}
