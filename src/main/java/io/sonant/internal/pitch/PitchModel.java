package io.sonant.internal.pitch;

import io.sonant.internal.compute.pitch.Network;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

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
        static final PitchModel MODEL = new PitchModel(read("salience.weights"), read("judge.weights"));

        private static Network read(String name) {
            try (InputStream input = Objects.requireNonNull(PitchModel.class.getResourceAsStream(name), name)) {
                return Network.of(input.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
