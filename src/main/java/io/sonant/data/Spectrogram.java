package io.sonant.data;

import java.util.Optional;

/**
 * Rows of the F0-adaptive Gaussian spectrogram. With T = rate / F0 at a row's sample, its window is exp(-n^2 / (2
 * (T/3)^2)) for |n| up to floor(T). Only Sonant implements this interface, and it may gain methods.
 */
public interface Spectrogram {
    /** The sample on which row 0 is centred. */
    long firstSample();

    /** [rows][bins]: |DFT|^2 / sum(window^2). */
    FrameMatrix power();

    /** [rows][bins], if it was asked for: seconds from the window's centre to the bin's energy; 0 in silence. */
    Optional<FrameMatrix> groupDelay();
}
