package io.sonant.internal.phonetics.formants;

import static io.sonant.internal.phonetics.formants.VoiceModel.BANDWIDTH;
import static io.sonant.internal.phonetics.formants.VoiceModel.BEND;
import static io.sonant.internal.phonetics.formants.VoiceModel.FLOOR;
import static io.sonant.internal.phonetics.formants.VoiceModel.PARAMETERS;
import static io.sonant.internal.phonetics.formants.VoiceModel.PULSE;
import static io.sonant.internal.phonetics.formants.VoiceModel.TILT;

/** What is expected of each parameter of the {@link VoiceModel}: a usual value and a standard deviation. Immutable. */
final class Prior {
    /** The resonances of a uniform tube, nearly, as shares of the ceiling. */
    private static final double[] SHARES = {0.096, 0.29, 0.5, 0.7, 0.89, 1.1};

    private static final double[] FREQUENCY_SPREADS = {0.45, 0.4, 0.15, 0.11, 0.11, 0.15};
    private static final double[] BANDWIDTHS_HZ = {85, 110, 160, 220, 280};
    private static final double BANDWIDTH_SPREAD = 0.6;

    /**
     * The search expects wider resonances than a voice has. Where the model fits only roughly, a narrow one would cling to
     * the strongest harmonic, and a wide one finds the middle of the peak. A good fit overrules this.
     */
    private static final double[] SEARCH_BANDWIDTHS_HZ = {260, 200, 240, 260, 280};

    private static final double FIXED = 1e-4;

    private final double[] usual = new double[PARAMETERS];
    private final double[] spreads = new double[PARAMETERS];

    private Prior() {}

    /** For finding the formants under a ceiling in Hz. */
    static Prior forSearch(double ceiling) {
        Prior prior = new Prior();
        for (int i = 0; i < SHARES.length; i++) {
            prior.set(i, Math.log(SHARES[i] * ceiling), FREQUENCY_SPREADS[i]);
        }
        for (int i = 0; i < SEARCH_BANDWIDTHS_HZ.length; i++) {
            prior.set(BANDWIDTH + i, Math.log(SEARCH_BANDWIDTHS_HZ[i]), i == 0 ? 0.45 : 0.7);
        }
        prior.set(TILT, -2, 0.3); // 6 dB an octave
        prior.set(BEND, 0, 8);
        prior.set(PULSE, 0, 0.2);
        prior.set(FLOOR, -14, 5); // 60 dB under the source at 500 Hz
        return prior;
    }

    /** For measuring the bandwidths of formants that were found: their frequencies stay. */
    Prior forBandwidths(double[] found) {
        Prior prior = new Prior();
        for (int k = 0; k < PARAMETERS; k++) {
            prior.set(k, k < BANDWIDTH ? found[k] : usual[k], k < BANDWIDTH ? FIXED : spreads[k]);
        }
        for (int i = 0; i < BANDWIDTHS_HZ.length; i++) {
            prior.set(BANDWIDTH + i, Math.log(BANDWIDTHS_HZ[i]), BANDWIDTH_SPREAD);
        }
        return prior;
    }

    /** The ceiling at which a frequency would be the usual one of a resonance, counted from 0. */
    static double ceilingFor(int resonance, double hz) {
        return hz / SHARES[resonance];
    }

    double usual(int parameter) {
        return usual[parameter];
    }

    double spread(int parameter) {
        return spreads[parameter];
    }

    private void set(int parameter, double value, double spread) {
        usual[parameter] = value;
        spreads[parameter] = spread;
    }
}
