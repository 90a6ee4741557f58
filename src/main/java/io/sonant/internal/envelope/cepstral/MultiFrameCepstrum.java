package io.sonant.internal.envelope.cepstral;

import static io.sonant.internal.envelope.pooling.KeyInstants.MAX_GAP;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.envelope.peaks.EvenInstants;
import io.sonant.internal.envelope.peaks.HarmonicLevels;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;
import io.sonant.internal.envelope.peaks.HarmonicTracks;
import io.sonant.internal.envelope.peaks.InstantRange;
import io.sonant.internal.envelope.peaks.SteadySpans;
import io.sonant.internal.envelope.pooling.Emphasis;
import io.sonant.internal.envelope.pooling.KeyEnvelopes;
import io.sonant.internal.envelope.pooling.KeyInstants;
import io.sonant.internal.envelope.pooling.PooledFit;
import io.sonant.internal.envelope.pooling.Pooling;

/**
 * SDCE-MFA, DCE-MFA and Linear-MFA-LIFT (Degottex, Ardaillon and Roebel, 2016). Vibrato sweeps the harmonics across the
 * envelope, so the harmonics a of all instants k of a steady span, usually 400 ms, are pooled. The first two minimise
 *
 * <pre>
 * sum over k and h of weight(h F0[k]) (a[k][h] - d[k] - E(h F0[k]))^2,   E(f) = c[0] + 2 sum c[n] cos(2 pi n f / rate)
 * </pre>
 *
 * SDCE-MFA solves once, with the levels d measured beforehand; DCE-MFA alternates between c and d. Linear-MFA-LIFT joins
 * the same points by straight lines and cuts their cepstrum off. The harmonics are picked every 5 ms, whatever the hop.
 *
 * <p>The paper has no penalty. Ours {@linkplain Pooling#pull pulls} the fit towards those lines where the harmonics leave
 * it open. Without it only the solver's least ridge and the {@linkplain Emphasis#LOW weight's floor} keep it finite.
 */
final class MultiFrameCepstrum implements VoicedFit {
    private static final double STEP_SECONDS = 0.005;

    /** The least {@linkplain Pooling#pull pull}, which keeps the fit stable when there is no vibrato. */
    private static final float LEAST_PULL = 0.03f;

    /** The pull grows with the variance of a span's mean: the harmonics' noise over the number of instants. */
    private static final float PULL_PER_VARIANCE = 10;

    /** As ln power squared, 0.75 dB: what even a clean voice drifts by. */
    private static final float LEAST_NOISE = 0.03f;

    /** Lower voices leave no gap that could hide a formant. */
    private static final double LEAST_BRIDGED_HZ = 170;

    /** 80 ms: a shorter span has not traced the flanks of a gap. */
    private static final int LEAST_BRIDGED_INSTANTS = 16;

    private static final int REALIGNMENTS = 3;

    private final Recording recording;
    private final Backend backend;
    private final EnvelopeMethod method;
    private final CepstralOrder order;
    private final boolean realign;
    private final boolean regularised;
    private final int reach;

    MultiFrameCepstrum(AnalysisOptions options, Recording recording, Backend backend) {
        this.recording = recording;
        this.backend = backend;
        method = options.method();
        order = CepstralOrder.POOLED.unless(options.orderFactor());
        realign = options.realign() || method != EnvelopeMethod.SDCE_MFA;
        regularised = options.penalty();
        reach = (int) Math.round(options.windowSeconds() / 2 / STEP_SECONDS);
    }

    @Override
    public void fill(int firstFrame, int count, float[] envelopes, int firstRow) {
        // The keys lie at the same times whichever block asks for them.
        long firstKey = (long) step(firstFrame) / MAX_GAP * MAX_GAP;
        int length = (int) (Math.ceil(step(firstFrame + count - 1) / MAX_GAP) * MAX_GAP - firstKey);
        long origin = firstKey - reach;
        EvenInstants instants = EvenInstants.ofSteps(recording, origin, length + 2 * reach + 1, STEP_SECONDS);
        HarmonicPeaks peaks = new HarmonicPeaks(recording.signal(), instants);
        HarmonicTracks tracks = new HarmonicTracks(peaks);
        float[] levels = tracks.levels();
        KeyInstants keys = new KeyInstants(new SteadySpans(tracks, reach), reach, reach + length);
        InstantRange[] spans = keys.spans();
        if (spans.length == 0) {
            return;
        }
        float[] shapes = fit(peaks, tracks, spans);
        KeyEnvelopes fitted =
                new KeyEnvelopes(peaks, keys, shapes, recording.bins(), realign ? null : means(levels, spans));
        for (int i = 0; i < count; i++) {
            if (recording.frameF0(firstFrame + i) > 0) {
                fitted.write(step(firstFrame + i) - origin, envelopes, (firstRow + i) * recording.bins());
            }
        }
    }

    /** A frame's time in steps; rounded a little, so that a hop of 5 ms gives whole numbers. */
    private double step(int frame) {
        return Math.rint(recording.grid().seconds(frame) / STEP_SECONDS * 1024) / 1024;
    }

    /** The envelope of each span about a level of 0, as ln power of shape [spans][bins]. */
    private float[] fit(HarmonicPeaks peaks, HarmonicTracks tracks, InstantRange[] spans) {
        float[] levels = tracks.levels();
        Pooling[] poolings = new Pooling[spans.length];
        for (int key = 0; key < spans.length; key++) {
            poolings[key] = plan(tracks, spans[key]);
        }
        PooledFit fit = new PooledFit(peaks, poolings, Emphasis.LOW);
        BatchFft fft = new BatchFft(recording.fftSize());
        float[] shapes = new float[spans.length * recording.bins()];
        float[] cepstra = method == EnvelopeMethod.LINEAR_MFA_LIFT
                ? fit.interpolate(key -> levels)
                : fit.solve(key -> levels, backend);
        evaluate(cepstra, fit.maxOrder() + 1, fft, shapes);
        for (int round = 0; method == EnvelopeMethod.DCE_MFA && round < REALIGNMENTS; round++) {
            cepstra = fit.solve(key -> levelsAbove(peaks, spans[key], shapes, key), backend);
            evaluate(cepstra, fit.maxOrder() + 1, fft, shapes);
        }
        return shapes;
    }

    private Pooling plan(HarmonicTracks tracks, InstantRange span) {
        double f0 = 0;
        for (int i = span.start(); i < span.end(); i++) {
            f0 += tracks.f0(i) / span.length();
        }
        int spanOrder = order.at(f0, recording.rate(), recording.fftSize());
        if (!regularised || method == EnvelopeMethod.LINEAR_MFA_LIFT) {
            return new Pooling(span, spanOrder, CepstrumBatch.MIN_PENALTY, false);
        }
        float pull = LEAST_PULL + PULL_PER_VARIANCE * (LEAST_NOISE + tracks.noise(span)) / span.length();
        return new Pooling(span, spanOrder, pull, f0 >= LEAST_BRIDGED_HZ && span.length() >= LEAST_BRIDGED_INSTANTS);
    }

    private float[] levelsAbove(HarmonicPeaks peaks, InstantRange span, float[] shapes, int key) {
        float[] levels = new float[span.end()];
        for (int i = span.start(); i < span.end(); i++) {
            levels[i] = HarmonicLevels.above(peaks, i, shapes, key * recording.bins(), recording.bins());
        }
        return levels;
    }

    /** E on the bins, from cepstra of shape [spans][terms]. */
    private static void evaluate(float[] cepstra, int terms, BatchFft fft, float[] shapes) {
        RowBatch rows = fft.newRows(terms);
        RowBatch.forEach(0, cepstra.length / terms, (first, count) -> {
            fft.even(rows.resize(terms).load(cepstra, first, count)).store(shapes, first, count);
        });
    }

    private static float[] means(float[] levels, InstantRange[] spans) {
        float[] means = new float[spans.length];
        for (int key = 0; key < spans.length; key++) {
            for (int i = spans[key].start(); i < spans[key].end(); i++) {
                means[key] += levels[i] / spans[key].length();
            }
        }
        return means;
    }
}
