package io.sonant.internal.compute;

import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.BandBatch;
import io.sonant.internal.compute.pitch.SequenceBatch;
import io.sonant.internal.compute.pitch.StepTrack;
import io.sonant.internal.compute.pitch.TrackBatch;
import org.jspecify.annotations.Nullable;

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

    /** Those who share this back end's launches, or null if it computes on its callers' threads. */
    default @Nullable Company company() {
        return null;
    }

    /** How many values a batch should return to be efficient: a cache's worth on a CPU, far more on a GPU. */
    int preferredBatchValues();

    /** Computes one F0-adaptive Gaussian spectrum for each window. */
    GaussianBatch.Spectra gaussianSpectra(GaussianBatch batch, boolean withGroupDelay);

    /** Computes the arrays that are wanted of some frames. A frame's values depend on the others only by rounding. */
    FrameResult frames(FrameBatch batch);

    /** Takes the band that the F0 tracker listens to. */
    Band band(BandBatch batch);

    /** Tracks F0 through a band. */
    StepTrack track(TrackBatch batch);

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
