package io.sonant.internal.dsp.batch;

/** Convolves each row of a batch with its own minimum-phase response, so that nothing wraps around. Belongs to one thread. */
public final class MinimumPhaseFilter {
    private final BatchFft design;
    private final BatchFft fft;
    private final SpectrumBatch designed;
    private final SpectrumBatch responses;
    private final SpectrumBatch spectra;

    /** For responses of so many taps, a power of two, and rows of some length. */
    public MinimumPhaseFilter(int taps, int length) {
        design = new BatchFft(taps);
        fft = new BatchFft(BatchFft.sizeFor(length + taps - 1));
        designed = design.newSpectra();
        responses = fft.newSpectra();
        spectra = fft.newSpectra();
    }

    /** Rows with the room that this needs. */
    public RowBatch newRows() {
        return fft.newRows(0);
    }

    /** Takes the responses from rows of log power on taps / 2 + 1 bins, which are overwritten. */
    public void design(RowBatch logPower) {
        design.minimumPhase(logPower, designed);
        fft.forward(design.inverse(designed, logPower), responses);
    }

    /** Replaces rows by their convolutions, which have yet to be multiplied by {@link #gain}. */
    public RowBatch apply(RowBatch rows) {
        int length = rows.length() + design.size() - 1;
        return fft.inverse(fft.forward(rows, spectra).multiply(responses), rows).resize(length);
    }

    /** What undoes the transforms' own gain. */
    public float gain() {
        return 1f / design.size() / fft.size();
    }
}
