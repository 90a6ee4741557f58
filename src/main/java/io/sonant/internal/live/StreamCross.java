package io.sonant.internal.live;

import io.sonant.data.CrossOptions;
import io.sonant.data.LiveCross;
import io.sonant.internal.compute.cpu.RecentEnvelope;
import io.sonant.internal.cross.RecentResponse;
import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.dsp.RecentSound;
import io.sonant.internal.dsp.WindowedSinc;
import io.sonant.internal.dsp.batch.MinimumPhaseFilter;
import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.envelope.TandemStraight;
import io.sonant.internal.options.LiveKeys;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;

/** The live cross synthesiser. Each hop it takes the voice's envelope, filters one Hann-windowed segment of the carrier by it, and adds that to the output. */
public final class StreamCross extends StreamProcessor implements LiveCross {
    /** No segment has over this much of the usual power, 18 dB, so that a click or a sudden carrier cannot blast. */
    private static final double MOST_EXCESS = 63;

    /** In the usual power a segment counts with this much of it at most. */
    private static final double MOST_COUNTED = 16;

    /** An excess that lasts longer than this is a new level of the carrier. */
    private static final int CLICK_FRAMES = 30;

    /** The mean square of a Hann window of two hops, for each sample of one. */
    private static final double WINDOW_POWER = 0.75;

    /** A quieter segment is a carrier's silence, which says nothing of its level. */
    private static final double SILENCE = 1e-12;

    /** The first segments were whitened by a poor average, so the nth counts in the usual power as n to this power less one. */
    private static final int RECENCY = 4;

    private final int hop;
    private final int lead;
    private final double wantedPower;
    private final RecentSound carrier;
    private final RecentResponse response;
    private final RecentEnvelope envelope;
    private final MinimumPhaseFilter filter;
    private final RowBatch rows;
    private final float[] window;
    private final float[] segment;

    /** The output from the present hop on. */
    private final float[] pending;

    private int taken;
    private double usualPower;
    private int spokenFrames;
    private int excessFrames;

    private StreamCross(int rate, CrossOptions options) {
        super(
                new LiveVoice(
                        rate, options.analysis().f0Min(), options.analysis().f0Max()),
                LiveVoice.LAG_SECONDS + RecentResponse.HOP_SECONDS + lead(options));
        lead = (int) (lead(options) * rate);
        hop = (int) Math.round(RecentResponse.HOP_SECONDS * rate);
        wantedPower = Math.pow(10, options.levelDb() / 10);
        carrier = new RecentSound(latency() + hop);
        response = new RecentResponse(rate, voice.range.lowest(), options);
        envelope = new RecentEnvelope(voice.sound, rate, response.fftSize(), TandemStraight.REQUEST, null);
        filter = new MinimumPhaseFilter(response.taps(), 2 * hop);
        rows = filter.newRows();
        window = new float[2 * hop];
        for (int n = 0; n < window.length; n++) {
            window[n] = (float) WindowedSinc.HANN.applyAsDouble((double) (n - hop) / hop);
        }
        segment = new float[window.length + response.taps() - 1];
        pending = new float[segment.length];
    }

    /** One that is warm. */
    public static LiveCross open(int rate, CrossOptions options, Consumer<String> warnings) {
        LiveKeys.requireLive(options, LiveKeys.CROSS);
        StreamCross cross = new StreamCross(rate, options);
        Warming.warm(cross, warnings);
        return cross;
    }

    @Override
    public void process(float[] speech, float[] sound, float[] output, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, Math.min(output.length, Math.min(speech.length, sound.length)));
        for (int i = offset; i < offset + count; i++) {
            voice.add(speech[i]);
            carrier.add(voice.checked(sound[i]));
            output[i] = pending[taken];
            if (++taken == hop) {
                nextHop();
            }
        }
    }

    @Override
    public float[] flush() {
        float[] rest = new float[latency()];
        process(rest, rest, rest);
        reset();
        return rest;
    }

    @Override
    public void reset() {
        voice.clear();
        carrier.clear();
        response.clear();
        Arrays.fill(pending, 0);
        taken = 0;
        usualPower = 0;
        excessFrames = 0;
        spokenFrames = 0;
    }

    @Override
    void rehearse(float[] sound, float[] scratch, int offset, int count) {
        process(sound, sound, scratch, offset, count);
    }

    /** A causal low-pass is late, so the voice is read this many seconds ahead of the carrier. */
    private static double lead(CrossOptions options) {
        return options.lowpassHz() == CrossOptions.OFF ? 0 : RecentResponse.HOP_SECONDS;
    }

    private void nextHop() {
        taken = 0;
        System.arraycopy(pending, hop, pending, 0, pending.length - hop);
        Arrays.fill(pending, pending.length - hop, pending.length, 0);
        long center = carrier.count() + hop - latency();
        double hz = voice.hzAt((double) (center + lead) / rate());
        envelope.measure(center + lead, hz);
        boolean speaks = response.advance(envelope.envelope(), hz > 0);
        if (response.hasStarted()) {
            filterSegment(center);
            ArrayLoops.addScaled(segment, gain(speaks), pending, segment.length);
        }
    }

    private void filterSegment(long center) {
        rows.resize(response.logPower().length).clear().putRow(0, response.logPower(), 0);
        filter.design(rows);
        int start = carrier.index(center - hop);
        for (int n = 0; n < window.length; n++) {
            segment[n] = filter.gain() * window[n] * carrier.samples()[start + n];
        }
        rows.resize(window.length).clear().putRow(0, segment, 0);
        filter.apply(rows).getRow(0, segment, 0);
    }

    /** What brings the usual power of the spoken segments to the level that is asked for. */
    private float gain(boolean speaks) {
        double power = 0;
        for (float sample : segment) {
            power += (double) sample * sample;
        }
        power /= WINDOW_POWER * hop;
        if (speaks && power > SILENCE) {
            excessFrames = power > MOST_EXCESS * usualPower ? excessFrames + 1 : 0;
            spokenFrames = excessFrames > CLICK_FRAMES ? 0 : spokenFrames;
            double counted = spokenFrames > 0 ? Math.min(power, MOST_COUNTED * usualPower) : power;
            usualPower += (counted - usualPower) * RECENCY / (spokenFrames + RECENCY);
            spokenFrames = Math.min(RECENCY * RecentResponse.MEMORY_FRAMES, spokenFrames + 1);
        }
        return spokenFrames == 0 ? 0 : (float) Math.sqrt(wantedPower / Math.max(usualPower, power / MOST_EXCESS));
    }
}
