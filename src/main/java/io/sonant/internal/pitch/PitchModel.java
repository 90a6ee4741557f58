package io.sonant.internal.pitch;

import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.SalienceBatch;

/**
 * The tracker's two networks, which {@code bench/run train} makes.
 *
 * @param salience scores every pitch of a frame
 * @param judge reads the {@link Evidence} and gives the {@link Verdict}
 */
record PitchModel(Network salience, Network judge) {
    /** The model in the jar, which is read at its first use. */
    static PitchModel shipped() {
        return Shipped.MODEL;
    }

    private static final class Shipped {
        static final PitchModel MODEL = new PitchModel(
                Network.read(PitchModel.class, "salience.weights", SalienceBatch.INPUTS),
                Network.read(PitchModel.class, "judge.weights", Evidence.INPUT_NAMES));
    }
}
