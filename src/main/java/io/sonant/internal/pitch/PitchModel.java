package io.sonant.internal.pitch;

import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.TrackBatch;

/**
 * The tracker's two networks, which {@code bench/run train} makes.
 *
 * @param salience scores every pitch of a frame
 * @param judge reads the harmonics along the likeliest course, and says whether they are a voice
 */
record PitchModel(Network salience, Network judge) {
    /** The model in the jar, which is read at its first use. */
    static PitchModel shipped() {
        return Shipped.MODEL;
    }

    private static final class Shipped {
        static final PitchModel MODEL = new PitchModel(
                Network.read(PitchModel.class, "salience.weights", SalienceBatch.INPUTS),
                Network.read(PitchModel.class, "judge.weights", TrackBatch.JUDGE_INPUTS));
    }
}
