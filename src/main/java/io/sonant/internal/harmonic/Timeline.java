package io.sonant.internal.harmonic;

import io.sonant.internal.dsp.Signal;
import io.sonant.internal.harmonic.change.Modification;
import io.sonant.internal.harmonic.change.Target;
import io.sonant.internal.harmonic.change.TimeWarp;
import io.sonant.internal.harmonic.splice.Splice;
import io.sonant.internal.harmonic.splice.Splicer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Places a stream of targets in the output's time, and hands over between the harmonics and the copied sound. The two
 * cross-fade from one instant to the next, at the input's own speed and in phase where they can be. That leaves the
 * voice a few milliseconds off its time, which it then makes up for. Times are in samples.
 */
final class Timeline {
    /** A long copy is planned in parts of this length, so that memory is bounded. */
    private static final double PART_SECONDS = 0.5;

    /** The voice makes up for lost time at this share of its speed. */
    private static final double CATCHING_UP = 0.25;

    private final Modification voice;
    private final Splicer splicer;
    private final TimeWarp warp;
    private final boolean keepsTime;
    private final double positionsPerSample;
    private final double part;
    private List<Splice> splices = new ArrayList<>();
    private @Nullable Target last;

    /** When the last target sounds, or, in a copy, the last one that was planned. */
    private double now;

    /** The input's time up to which the copy is planned. */
    private double planned;

    /** {@code copied} is the input, resampled from {@code rate} so that at that rate its formants have moved. */
    Timeline(Modification voice, Signal copied, int rate, TimeWarp warp) {
        this.voice = voice;
        this.warp = warp;
        keepsTime = warp.isIdentity();
        positionsPerSample = (double) copied.rate() / rate;
        splicer = new Splicer(copied, rate);
        part = PART_SECONDS * rate;
    }

    /** Takes the next target. */
    void add(Target target) {
        Target before = last;
        last = target;
        double at = target.source().time();
        if (before == null) {
            now = warp.at(at);
            if (target.copied()) {
                startCopy(target, now);
            } else {
                voice.add(target, now);
            }
        } else if (before.copied() && target.copied()) {
            if (at - planned > part) {
                copyTo(target);
            }
        } else if (before.copied()) {
            copyTo(before);
            now += (at - before.source().time()) * positionsPerSample;
            splices.add(Splice.none(now));
            voice.add(target, now);
        } else if (target.copied()) {
            splices.add(Splice.none(now));
            if (keepsTime) {
                voice.rejoinInput();
            }
            double gap = (at - before.source().time()) * positionsPerSample;
            boolean aligned = !keepsTime && positionsPerSample == 1;
            startCopy(target, now + Math.max(gap / 4, gap + (aligned ? voice.sourceDelay() : 0)));
        } else {
            double due = warp.at(before.source().time());
            double step = warp.at(at) - due;
            double late = now - due;
            double most = CATCHING_UP * step;
            now = warp.at(at) + late - Math.max(-most, Math.min(most, late));
            voice.add(target, now);
        }
    }

    /** The splices since the last call; all that remain if there will be no more targets. */
    List<Splice> release(boolean isLast) {
        if (isLast && last != null && last.copied()) {
            copyTo(last);
        }
        List<Splice> ready = splices;
        splices = new ArrayList<>();
        return ready;
    }

    private void startCopy(Target target, double start) {
        planned = target.source().time();
        splices.add(splicer.start(planned * positionsPerSample, start));
        now = splices.get(splices.size() - 1).time();
        voice.silence(target, now);
    }

    private void copyTo(Target target) {
        if (target.source().time() > planned) {
            while (planned < target.source().time()) {
                splicer.follow(warp.slope(planned) / positionsPerSample, warp.offset(planned));
                planned = Math.min(target.source().time(), warp.lineEnd(planned));
                splices.addAll(splicer.playTo(planned * positionsPerSample));
            }
            now = splices.get(splices.size() - 1).time();
            voice.silence(target, now);
        }
    }
}
