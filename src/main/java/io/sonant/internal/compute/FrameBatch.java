package io.sonant.internal.compute;

import io.sonant.internal.dsp.batch.LogCoding;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that is to be computed for some frames of one recording. It is one operation so that a GPU gets the sound once,
 * keeps what one step hands to the next, and sends back only the arrays that are wanted.
 *
 * @param recording the sound, with its F0, frame grid and FFT size
 * @param frames the frames' numbers, ascending; at least one
 * @param wanted the arrays to return
 * @param envelope the source of the envelope and of its codings, or null if none of those is wanted
 * @param range the source of the envelope's min and max, or null if they are not wanted. If it equals {@code envelope},
 *     the two share their work.
 * @param mcep what turns the envelope into mel-cepstra, or null if they are not wanted
 * @param aperiodicity the source of the aperiodicity and of its coding, or null if neither is wanted
 */
public record FrameBatch(
        Recording recording,
        int[] frames,
        Set<FrameArray> wanted,
        @Nullable EnvelopeRequest envelope,
        @Nullable MultiFrameRequest range,
        @Nullable LogCoding mcep,
        @Nullable AperiodicityRequest aperiodicity) {
    /** Asks for envelopes alone. */
    public static FrameBatch ofEnvelopes(Recording recording, int[] frames, EnvelopeRequest envelope) {
        return new FrameBatch(recording, frames, Set.of(FrameArray.ENVELOPE), envelope, null, null, null);
    }

    /** Asks for the multi-frame method's envelopes with their min and max. */
    public static FrameBatch ofRanges(Recording recording, int[] frames, MultiFrameRequest request) {
        Set<FrameArray> wanted = Set.of(FrameArray.ENVELOPE, FrameArray.ENVELOPE_MIN, FrameArray.ENVELOPE_MAX);
        return new FrameBatch(recording, frames, wanted, request, request, null, null);
    }

    /** The numbers of {@code count} frames from {@code first}. */
    public static int[] consecutive(int first, int count) {
        int[] frames = new int[count];
        Arrays.setAll(frames, i -> first + i);
        return frames;
    }
}
