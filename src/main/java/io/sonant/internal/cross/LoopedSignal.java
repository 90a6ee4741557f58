package io.sonant.internal.cross;

import io.sonant.internal.dsp.Signal;
import java.util.List;

/**
 * One channel of a carrier that repeats without end. The loop is the carrier's {@link CarrierEnds#body}. Its end is
 * moved to where the waveform best matches its start, so that a note does not cancel itself in the cross-fade, and the
 * fade keeps the power steady whether the two sides are alike or unrelated. All channels share these choices.
 */
final class LoopedSignal implements Signal {
    private static final double FADE_SECONDS = 0.05;

    /** One period of the lowest notes. */
    private static final double SEARCH_SECONDS = 0.025;

    /** A shorter carrier whose ends do not match is taken for one cycle of a wave, whose pitch a fade would change. */
    private static final double CYCLE_SECONDS = 0.04;

    private static final double GOOD_MATCH = 0.9;

    private final Signal source;
    private final Loop loop;
    private final float[] joint;

    /** The last {@code fade} samples before {@code end} fade into the first from {@code start}. */
    private record Loop(long start, long end, int fade, double correlation) {}

    private LoopedSignal(Signal source, Loop loop) {
        this.source = source;
        this.loop = loop;
        joint = source.read(loop.end - loop.fade, loop.fade);
        float[] head = source.read(loop.start, loop.fade);
        for (int n = 0; n < loop.fade; n++) {
            double in = 0.5 - 0.5 * Math.cos(Math.PI * (n + 0.5) / loop.fade);
            double out = 1 - in;
            double power = in * in + out * out + 2 * Math.max(0, loop.correlation) * in * out;
            joint[n] = (float) ((out * joint[n] + in * head[n]) / Math.sqrt(power));
        }
    }

    /** Views of a carrier's channels that sound at once and for at least {@code length} samples. They own nothing. */
    static List<Signal> extend(List<Signal> channels, long length) {
        CarrierEnds ends = new CarrierEnds(channels);
        if (channels.get(0).length() >= length) {
            return ends.withoutFadeIn(channels);
        }
        Loop loop = findLoop(channels, ends.body());
        return ends.withoutFadeIn(channels.stream()
                .<Signal>map(channel -> new LoopedSignal(channel, loop))
                .toList());
    }

    @Override
    public int rate() {
        return source.rate();
    }

    @Override
    public long length() {
        return Long.MAX_VALUE;
    }

    @Override
    public void read(long start, float[] target, int offset, int count) {
        long firstJoint = loop.end - loop.fade;
        long period = firstJoint - loop.start;
        int done = (int) Math.max(0, Math.min(count, firstJoint - start));
        source.read(start, target, offset, done);
        while (done < count) {
            long phase = (start + done - firstJoint) % period;
            int run = (int) Math.min(count - done, (phase < loop.fade ? loop.fade : period) - phase);
            if (phase < loop.fade) {
                System.arraycopy(joint, (int) phase, target, offset + done, run);
            } else {
                source.read(loop.start + phase, target, offset + done, run);
            }
            done += run;
        }
    }

    private static Loop findLoop(List<Signal> channels, CarrierEnds.Stretch body) {
        Signal first = channels.get(0);
        Loop loop = bestMatch(channels, body.start(), body.end());
        boolean isCycle = first.length() < CYCLE_SECONDS * first.rate() && loop.correlation < GOOD_MATCH;
        return isCycle ? new Loop(0, first.length(), 0, 0) : loop;
    }

    private static Loop bestMatch(List<Signal> channels, long start, long end) {
        int rate = channels.get(0).rate();
        int fade = (int) Math.min(FADE_SECONDS * rate, (end - start) / 4.0);
        int search = (int) Math.min(SEARCH_SECONDS * rate, (end - start) / 4.0);
        double headEnergy = 0;
        double[] tailEnergies = new double[search + 1];
        double[] products = new double[search + 1];
        for (Signal channel : channels) {
            float[] head = channel.read(start, fade);
            float[] tail = channel.read(end - fade - search, fade + search + 1);
            headEnergy += Sums.product(head, 0, head, 0, fade);
            double tailEnergy = Sums.product(tail, 0, tail, 0, fade);
            for (int shift = 0; shift <= search; shift++) {
                products[shift] += Sums.product(head, 0, tail, shift, fade);
                tailEnergies[shift] += tailEnergy;
                tailEnergy += (double) tail[shift + fade] * tail[shift + fade] - (double) tail[shift] * tail[shift];
            }
        }
        Loop best = new Loop(start, end, fade, 0);
        for (int shift = search; shift >= 0; shift--) {
            double scale = Math.sqrt(headEnergy * tailEnergies[shift]);
            if (scale > 0 && products[shift] / scale > best.correlation) {
                best = new Loop(start, end - search + shift, fade, Math.min(1, products[shift] / scale));
            }
        }
        return best;
    }
}
