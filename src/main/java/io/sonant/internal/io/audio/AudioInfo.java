package io.sonant.internal.io.audio;

/**
 * What an audio file's header says.
 *
 * @param format the container, such as "WAV" or "FLAC"
 * @param rate samples per second
 * @param channels the number of channels
 * @param samples samples per channel, no more than a file of this size can hold, or {@link #UNKNOWN}
 */
public record AudioInfo(String format, int rate, int channels, long samples) {
    /** The length of a file that has to be decoded to tell. */
    public static final long UNKNOWN = -1;
}
