package io.sonant.internal.vocoder;

import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import java.util.OptionalDouble;

/** The arrays of an analysis as synthesis sees them, whether they are in memory or in files. */
public interface VoiceArrays {
    /** The rate, the hop and the length of the sound. */
    FrameGrid grid();

    /** The size to decode to, if no array shows it. */
    int fftSize();

    /** The all-pass constant of the mel-cepstra, if it is known. */
    OptionalDouble mcepAlpha();

    /** Whether an array, such as {@code envelope}, is there to be used. */
    boolean has(String array);

    /** An array that is there. */
    NamedRows rows(String array);

    /** What messages call an array, also one that is missing. */
    String nameOf(String array);

    /** What messages call the whole. */
    String name();

    /** An array of shape [frames][columns], with its name for messages. */
    record NamedRows(String name, int frames, int columns, RowSource source) {
        SonantException wrongShape(String remedy) {
            return new SonantException(name + ": has shape (" + frames + ", " + columns + "); " + remedy);
        }
    }
}
