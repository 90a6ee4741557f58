package io.sonant.internal.phonetics.formants;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.SequenceBatch;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a small network makes of some steps. It has learned which peak is which formant, in voices of every size, so it
 * is rarely far off. But it is not exact, and so gives a {@link ResonanceFit} its start and its {@link Prior}.
 */
public final class FormantGuess {
    /** F1 to F5. */
    public static final int RESONANCES = 5;

    /** The first output of each kind: F1 to F5, the mean error of F1 to F4, their bandwidths, and the log odds of each. */
    public static final int FREQUENCY = 0;

    public static final int ERROR = FREQUENCY + RESONANCES;
    public static final int BANDWIDTH = ERROR + FormantTracks.FORMANTS;
    public static final int PRESENT = BANDWIDTH + FormantTracks.FORMANTS;

    /** The log odds that the sound is like a vowel, voiced or not. */
    public static final int VOWEL = PRESENT + FormantTracks.FORMANTS;

    public static final int CEILING = VOWEL + 1;
    public static final int OUTPUTS = CEILING + 1;

    /** A frequency is its usual value times exp(UNIT * output), and any other size its usual value times exp(output). */
    public static final double UNIT = 0.2;

    public static final List<Double> USUAL_HZ = List.of(540.0, 1600.0, 2800.0, 3900.0, 5000.0);
    public static final double USUAL_ERROR = 0.05;
    public static final double USUAL_BANDWIDTH = 130;

    /** The steps to each side on which a step's outputs depend. */
    private static final int MARGIN = FormantInputs.REACH + 24;

    private final float[][] outputs;
    private final double scale;

    /** For {@code count} steps from {@code first}, which are then counted from 0. */
    FormantGuess(Recording recording, int first, int count, OptionalDouble ceiling, Backend backend) {
        scale = ceiling.orElse(FormantInputs.USUAL_CEILING) / FormantInputs.USUAL_CEILING;
        float[][] inputs = FormantInputs.of(
                recording, first - MARGIN, count + 2 * MARGIN, ceiling.isPresent() ? scale : 0, backend);
        outputs = backend.sequence(new SequenceBatch(Trained.NETWORK, inputs));
    }

    /** ln Hz of a resonance, counted from 0. */
    double lnHz(int resonance, int step) {
        return Math.log(scale * USUAL_HZ.get(resonance)) + UNIT * at(FREQUENCY + resonance, step);
    }

    /** The mean error of that. */
    double error(int formant, int step) {
        return USUAL_ERROR * Math.exp(at(ERROR + Math.min(formant, FormantTracks.FORMANTS - 1), step));
    }

    /** In Hz. */
    double bandwidth(int formant, int step) {
        return USUAL_BANDWIDTH * Math.exp(at(BANDWIDTH + formant, step));
    }

    /** Whether the recording has sound where a formant lies. */
    boolean has(int formant, int step) {
        return at(PRESENT + formant, step) > 0;
    }

    /** The log odds that the sound is like a vowel. */
    float vowelOdds(int step) {
        return at(VOWEL, step);
    }

    /** The frequency in Hz under which the voice has five formants. */
    double ceiling(int step) {
        return scale * FormantInputs.USUAL_CEILING * Math.exp(UNIT * at(CEILING, step));
    }

    private float at(int output, int step) {
        return outputs[output][MARGIN + step];
    }

    /** Read at its first use, and so not by the training. */
    private static final class Trained {
        static final Network NETWORK = Network.read(FormantGuess.class, "formants.weights", FormantInputs.NAMES);
    }
}
