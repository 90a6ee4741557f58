package io.sonant.data;

/**
 * Works on one channel of sound as it comes, in blocks of any size, with full scale at 1. The result has the same bits however the stream is cut into
 * blocks. It is warm when it is returned, and its {@code process} runs on the caller's thread and the CPU, with no allocation, lock or I/O.
 *
 * <p>Only one thread may use it at a time. It holds nothing but memory, so it needs no closing. Sonant alone implements these interfaces, and
 * may add methods to them.
 */
public interface LiveProcessor {
    /** {@return the sample rate in Hz} */
    int rate();

    /** {@return how many samples later than the input the result comes} */
    int latency();

    /** {@return how many samples of this stream were taken as silence, because they were NaN or over 8 times full scale} */
    long badSamples();

    /** Forgets the stream, so that a new one starts as the first did. Settings stay. */
    void reset();
}
