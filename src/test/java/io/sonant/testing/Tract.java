package io.sonant.testing;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;

/** Families of random vocal tracts, each with an exact frequency response that does not depend on the sample rate. */
public enum Tract {
    /** Formants with bandwidths from 50 to 300 Hz, and a source that falls by 6 dB an octave. */
    NARROW,
    /** The same with bandwidths 1.7 times as wide. */
    WIDE,
    /** Narrow formants and a flat source. */
    UNTILTED,
    /** Five formants and no higher ones, so the response falls by 60 dB an octave above 5 kHz. */
    FIVE_FORMANTS,
    /** A lossy tube of 14 to 18 cm with a smooth random area, closed at the glottis and radiating at the lips. */
    TUBE;

    private static final double[][] FORMANT_HZ = {{300, 850}, {900, 2300}, {2400, 3100}, {3200, 3900}, {4100, 4900}};
    private static final double[][] BANDWIDTH_HZ = {{50, 110}, {70, 140}, {100, 200}, {150, 250}, {180, 300}};
    private static final double SOUND_CM_PER_SECOND = 35_000;
    private static final int SECTIONS = 24;

    /** A complex gain against frequency. */
    @FunctionalInterface
    public interface Response {
        /** The gain at a frequency in Hz. */
        Complex at(double hz);
    }

    /** Draws one tract of the family. */
    public Response draw(Random random) {
        Response tract = this == TUBE ? tube(random) : cascade(random);
        return this == UNTILTED ? tract : hz -> tract.at(hz).divide(new Complex(1, hz / 200));
    }

    private Response cascade(Random random) {
        double[] centers = new double[FORMANT_HZ.length];
        double[] widths = new double[centers.length];
        for (int i = 0; i < centers.length; i++) {
            centers[i] = random.nextDouble(FORMANT_HZ[i][0], FORMANT_HZ[i][1]);
            widths[i] = random.nextDouble(BANDWIDTH_HZ[i][0], BANDWIDTH_HZ[i][1]) * (this == WIDE ? 1.7 : 1);
        }
        return hz -> {
            Complex gain = Complex.ONE;
            for (int i = 0; i < centers.length; i++) {
                gain = gain.divide(resonance(hz, centers[i], widths[i]));
            }
            return this == FIVE_FORMANTS ? gain : gain.multiply(higherFormants(hz));
        };
    }

    /** A uniform tube resonates at 500, 1500, ... Hz for ever. This is its response without the first five. */
    private static Complex higherFormants(double hz) {
        double width = 500;
        Complex gain =
                new Complex(width / 2, hz).multiply(Math.PI / 1000).cosh().reciprocal();
        for (int i = 0; i < FORMANT_HZ.length; i++) {
            gain = gain.multiply(resonance(hz, 500 + 1000 * i, width));
        }
        return gain;
    }

    /** The inverse gain of a pair of poles, 1 at 0 Hz. */
    private static Complex resonance(double hz, double center, double width) {
        double square = center * center + width * width / 4;
        return new Complex(1 - hz * hz / square, hz * width / square);
    }

    private static Response tube(Random random) {
        double sectionCm = random.nextDouble(14, 18) / SECTIONS;
        double[] modes = random.doubles(5, -1, 1).toArray();
        DoubleUnaryOperator area = place -> {
            double sum = 0;
            for (int k = 1; k <= modes.length; k++) {
                sum += modes[k - 1] * Math.cos(Math.PI * k * place) / Math.sqrt(k);
            }
            return 2.5 * Math.exp(sum);
        };
        double[] areas = new double[SECTIONS];
        for (int i = 0; i < SECTIONS; i++) {
            areas[i] = area.applyAsDouble((i + 0.5) / SECTIONS);
        }
        return hz -> {
            double wavenumber = 2 * Math.PI * hz / SOUND_CM_PER_SECOND;
            // Walls, viscosity and the glottis, as one loss that gives 60 Hz of bandwidth at 400 Hz and 130 at 4 kHz.
            double loss = Math.PI * (28 + 1.6 * Math.sqrt(hz)) / SOUND_CM_PER_SECOND;
            Complex travel = new Complex(loss, wavenumber).multiply(sectionCm);
            Complex cosh = travel.cosh();
            Complex sinh = travel.sinh();
            double lips = areas[SECTIONS - 1];
            Complex inertia = new Complex(0, 0.85 * wavenumber * Math.sqrt(lips / Math.PI));
            Complex pressure = inertia.divide(inertia.divide(1.44).add(1)).divide(lips);
            Complex flow = Complex.ONE;
            for (int i = SECTIONS - 1; i >= 0; i--) {
                Complex before = pressure.multiply(cosh).add(flow.multiply(sinh).divide(areas[i]));
                flow = flow.multiply(cosh).add(pressure.multiply(sinh).multiply(areas[i]));
                pressure = before;
            }
            return flow.reciprocal();
        };
    }
}
