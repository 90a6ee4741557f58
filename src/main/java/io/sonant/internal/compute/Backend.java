package io.sonant.internal.compute;

import io.sonant.internal.compute.pitch.PartialsBatch;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.SequenceBatch;

/**
 * The few coarse operations that a CPU or a GPU computes for a whole batch. A method decides what to compute and never
 * asks which back end it has.
 *
 * <p>Every operation blocks until it is done and may be called from many threads at once: that is how a CPU's cores
 * are used, and how a GPU gets work from several short files into one launch. The result of a batch does not depend on
 * what else is running.
 */
public interface Backend extends AutoCloseable {
    /** {@code cpu} or {@code cuda}, as output files record it. */
    String name();

    /** One line for the user: the device and how it is driven. */
    String description();

    /** Whether this is the tests' emulated device, from which no time may be reported. */
    default boolean isEmulated() {
        return false;
    }

    /** Threads beyond the cores that keep this back end busy, because its callers sleep while it works. */
    default int spareThreads() {
        return 0;
    }

    /** How many values a batch should return to be efficient: a cache's worth on a CPU, far more on a GPU. */
    int preferredBatchValues();

    /** Computes one F0-adaptive Gaussian spectrum for each window. */
    GaussianBatch.Spectra gaussianSpectra(GaussianBatch batch, boolean withGroupDelay);

    /** Computes the arrays that are wanted of some frames. A frame's values depend on the others only by rounding. */
    FrameResult frames(FrameBatch batch);

    /** Scores every pitch of every frame for the F0 tracker, and gives the highest peaks. */
    SalienceBatch.Peaks salience(SalienceBatch batch);

    /** Measures the amplitudes and frequencies of the first harmonics in every window. */
    PartialsBatch.Partials partials(PartialsBatch batch);

    /** Runs a network along time: its outputs, of shape [outputs][steps]. */
    float[][] sequence(SequenceBatch batch);

    /** Solves every least-squares system: cepstra of shape [systems][maxOrder + 1], always finite. */
    float[] solveCepstra(CepstrumBatch batch);

    /** Filters every channel by a response that changes from frame to frame: [channels][outputLength]. */
    float[][] filter(FilterBatch batch);

    /** Frees everything that the back end holds. */
    @Override
    void close();
}
