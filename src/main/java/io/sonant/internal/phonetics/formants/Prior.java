package io.sonant.internal.phonetics.formants;

import static io.sonant.internal.phonetics.formants.VoiceModel.BANDWIDTH;
import static io.sonant.internal.phonetics.formants.VoiceModel.BEND;
import static io.sonant.internal.phonetics.formants.VoiceModel.FLOOR;
import static io.sonant.internal.phonetics.formants.VoiceModel.PARAMETERS;
import static io.sonant.internal.phonetics.formants.VoiceModel.PULSE;
import static io.sonant.internal.phonetics.formants.VoiceModel.TILT;

/** What is expected of each parameter of the {@link VoiceModel}: a usual value and a standard deviation. Immutable. */
final class Prior {
    /** The spread of a resonance over the guess's mean error, and the least spread. The guess has heard the same sound. */
    private static final double PER_ERROR = 1.5;

    private static final double LEAST_SPREAD = 0.05;

    /** The sixth resonance stands for all above the ceiling. */
    private static final double SIXTH_OF_CEILING = 1.1;

    private static final double UPPER_SPREAD = 0.1;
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

    /** For finding the formants of a step. */
    static Prior around(FormantGuess guess, int step) {
        Prior prior = new Prior();
        double below = 0;
        for (int i = 0; i < FormantGuess.RESONANCES; i++) {
            below = Math.max(below + FIXED, guess.lnHz(i, step));
            prior.set(
                    i,
                    below,
                    i < FormantTracks.FORMANTS ? LEAST_SPREAD + PER_ERROR * guess.error(i, step) : UPPER_SPREAD);
        }
        prior.set(
                FormantGuess.RESONANCES,
                Math.max(below + UPPER_SPREAD, Math.log(SIXTH_OF_CEILING * guess.ceiling(step))),
                1.5 * UPPER_SPREAD);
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
