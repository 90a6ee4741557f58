package io.sonant.internal.compute.cuda.device;

import java.util.Locale;

/** The kernels in {@code kernels/}. Each is named as its function, whose first word names the file. */
public enum Kernel {
    GAUSSIAN_SPECTRA,
    GAUSSIAN_WINDOWS,
    GAUSSIAN_POWER,
    TANDEM_ENVELOPES,
    TANDEM_WINDOWS,
    TANDEM_SMOOTH,
    MULTIFRAME_MARKS,
    MULTIFRAME_MARKS_1024,
    MULTIFRAME_MARKS_2048,
    MULTIFRAME_MARKS_4096,
    MULTIFRAME_ENVELOPES,
    MULTIFRAME_WIDEN,
    MULTIFRAME_JOIN,
    CODING_ENCODE,
    APERIODICITY_DOUBLE,
    APERIODICITY_ALIGN,
    APERIODICITY_LAGS,
    APERIODICITY_LEVELS,
    APERIODICITY_ROWS,
    BAND_FILTER,
    SALIENCE_SPOTS,
    SALIENCE_FLOORS,
    SALIENCE_PLANES,
    SALIENCE_PEAKS,
    NETWORK_LAYERS,
    COURSE_SEARCH,
    EVIDENCE_MEASURE,
    VERDICT_DECIDE,
    CEPSTRUM_RECURSION,
    CEPSTRUM_SYSTEMS,
    FILTER_LOG_SPECTRA,
    FILTER_FOLD,
    FILTER_MINIMUM_PHASE,
    FILTER_PAD_RESPONSES,
    FILTER_SEGMENTS,
    FILTER_PRODUCT,
    FILTER_OVERLAP_ADD;

    /** Threads in a usual block: few enough that a short window keeps them busy, and enough for full occupancy. */
    public static final int BLOCK = 128;

    public static final int WARP = 32;

    /** The blocks that give each of so many values a thread. */
    public static int blocksFor(long values) {
        return (int) Math.min(Integer.MAX_VALUE, (values + BLOCK - 1) / BLOCK);
    }

    String function() {
        return name().toLowerCase(Locale.ROOT);
    }

    String file() {
        return function().substring(0, function().indexOf('_'));
    }
}
