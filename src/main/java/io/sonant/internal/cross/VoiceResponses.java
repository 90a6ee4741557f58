package io.sonant.internal.cross;

import io.sonant.data.CrossOptions;
import java.util.ArrayList;
import java.util.List;

/** The filter that a recording of a voice makes, on the carrier's bins: its {@link Whitening}, through both modulation filters. */
public final class VoiceResponses implements FilterResponses {
    private final LogEnvelope envelope;
    private final Whitening whitening;
    private final List<ModulationFilter> filters = new ArrayList<>();

    /** Reads the whole envelope once, for its average. */
    public VoiceResponses(LogEnvelope envelope, CrossOptions options, int carrierRate) {
        this.envelope = envelope;
        whitening = new Whitening(envelope.bands(), options, carrierRate);
        whitening.adapt(AverageSpectrum.of(envelope));
        if (options.highpassHz() != CrossOptions.OFF) {
            filters.add(ModulationFilter.highpass(options.highpassHz(), LogEnvelope.HOP_MS / 1000));
        }
        if (options.lowpassHz() != CrossOptions.OFF) {
            filters.add(ModulationFilter.lowpass(options.lowpassHz(), LogEnvelope.HOP_MS / 1000));
        }
    }

    @Override
    public int taps() {
        return whitening.taps();
    }

    @Override
    public float[] logPower(int firstFrame, int count) {
        int reach = filters.stream().mapToInt(ModulationFilter::reach).sum();
        float[][] rows = envelope.rows(firstFrame - reach, count + 2 * reach);
        for (int i = 0; i < rows.length; i++) {
            rows[i] = whitening.whiten(rows[i], new float[rows[i].length + 1]);
        }
        for (ModulationFilter filter : filters) {
            rows = filter.apply(rows);
        }
        int bins = taps() / 2 + 1;
        float[] logPower = new float[count * bins];
        for (int i = 0; i < count; i++) {
            whitening.spread(rows[i], logPower, i * bins);
        }
        return logPower;
    }
}
