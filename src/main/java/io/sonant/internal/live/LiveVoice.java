package io.sonant.internal.live;

import io.sonant.internal.compute.cpu.KernelDirectives;
import io.sonant.internal.compute.cpu.pitch.RecentPitch;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.dsp.HighPass;
import io.sonant.internal.dsp.RecentSound;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.LiveKeys;
import io.sonant.internal.pitch.PitchRange;
import io.sonant.internal.voice.CleanSound;

/** A stream made ready for the methods: without bad samples and rumble, and with its F0. Belongs to one thread. */
final class LiveVoice {
    /** The tracker's newest pitch is that of so long ago. */
    static final double LAG_SECONDS = (double) RecentPitch.LAG_STEPS / Band.STEPS_PER_SECOND;

    /** A sample beyond this is a fault, and no sound. */
    private static final float LOUDEST = 8;

    private static final double KEPT_SECONDS = 0.25;

    final int rate;
    final PitchRange range;
    final RecentSound sound;

    private final HighPass highPass;
    private final RecentPitch pitch;
    private long due;
    private long badSamples;

    LiveVoice(int rate, double lowestHz, double highestHz) {
        LiveKeys.RATE.checked(rate);
        if (lowestHz < LiveKeys.LOWEST_HZ || highestHz > LiveKeys.HIGHEST_HZ) {
            throw new IllegalArgumentException(
                    "live F0 reaches from " + (int) LiveKeys.LOWEST_HZ + " to " + (int) LiveKeys.HIGHEST_HZ
                            + " Hz; keep " + AnalysisKeys.F0_MIN + " and " + AnalysisKeys.F0_MAX + " within that");
        }
        KernelDirectives.give();
        this.rate = rate;
        range = new PitchRange(lowestHz, highestHz);
        sound = new RecentSound((int) (KEPT_SECONDS * rate));
        highPass = new HighPass(CleanSound.cutoffHz(lowestHz) / rate);
        pitch = new RecentPitch(rate, lowestHz, highestHz);
        due = pitch.due();
    }

    /** Takes the next sample. */
    void add(float sample) {
        sound.add(highPass.next(checked(sample)));
        if (sound.count() == due) {
            pitch.advance(sound);
            due = pitch.due();
        }
    }

    /** The sample, or 0 for a bad one, which is counted. */
    float checked(float sample) {
        if (Math.abs(sample) <= LOUDEST) {
            return sample;
        }
        badSamples++;
        return 0;
    }

    long badSamples() {
        return badSamples;
    }

    /** F0 in Hz at a time in seconds, or 0, as far as it is known by now. */
    double hzAt(double seconds) {
        return range.reported(pitch.hzAt(seconds));
    }

    float voicingAt(double seconds) {
        return PitchRange.voicing(hzAt(seconds), pitch.chanceAt(seconds));
    }

    /** Starts a new stream. */
    void clear() {
        sound.clear();
        highPass.clear();
        pitch.clear();
        due = pitch.due();
        badSamples = 0;
    }
}
