package io.sonant.internal.analysis;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Feature;
import io.sonant.internal.compute.CodedBands;
import io.sonant.internal.envelope.cepstral.EnvelopeCepstra;
import io.sonant.internal.phonetics.formants.FormantTracks;
import io.sonant.internal.vocoder.MelCepstrum;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The arrays that an analysis gives at a sample rate, known before anything is computed. */
public final class ArrayLayout {
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final AnalysisOptions options;
    private final int rate;
    private final int fftSize;

    /** Refuses options that do not fit the rate, with an {@link IllegalArgumentException}. */
    public ArrayLayout(AnalysisOptions options, int rate) {
        this.options = options;
        this.rate = rate;
        fftSize = options.fftSize(rate);
        for (Feature feature : options.features()) {
            int width = switch (feature) {
                case F0, VOICING, ENERGY, HNR, CPP, H1H2 -> 1;
                case FORMANTS -> FormantTracks.FORMANTS;
                case ENVELOPE, RANGE, APERIODICITY -> fftSize / 2 + 1;
                case MCEP -> melCepstrum().order() + 1;
                case BAP -> CodedBands.count(rate);
                case CEPSTRUM -> cepstrumOrder() + 1;
            };
            for (String name : feature.arrayNames()) {
                columns.put(name, width);
            }
        }
    }

    /** The number of columns of each array, by name. */
    public Map<String, Integer> columns() {
        return Collections.unmodifiableMap(columns);
    }

    /** The order of the cepstrum feature. */
    public int cepstrumOrder() {
        int order = options.cepstrumOrder().orElse(EnvelopeCepstra.defaultOrder(rate, options.f0Min(), fftSize));
        if (order > fftSize / 2) {
            throw new IllegalArgumentException(
                    "the cepstrum's order is " + order + "; an FFT of " + fftSize + " points allows " + fftSize / 2);
        }
        return order;
    }

    /** The coding of the mcep feature. */
    public MelCepstrum melCepstrum() {
        return MelCepstrum.of(
                fftSize,
                options.mcepOrder().orElse(MelCepstrum.defaultOrder(rate)),
                options.mcepAlpha().orElse(MelCepstrum.defaultAlpha(rate)));
    }

    /** The size of all arrays for a number of frames. */
    public long bytes(int frames) {
        long bytes = 0;
        for (int width : columns.values()) {
            bytes += (long) Float.BYTES * width * frames;
        }
        return bytes;
    }
}
