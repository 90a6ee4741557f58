package io.sonant.internal.live;

import io.sonant.data.LiveShiftOptions;
import io.sonant.data.LiveShifter;
import io.sonant.data.PitchCurve;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.harmonic.change.RecentChange;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import io.sonant.internal.harmonic.model.RecentHarmonics;
import io.sonant.internal.harmonic.model.RecentSynthesis;
import io.sonant.internal.harmonic.tuning.RecentTuning;
import io.sonant.internal.options.Scale;
import io.sonant.internal.options.ShiftKeys;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The live shifter. Each hop it fits the harmonic model to one new frame, changes that, and makes the samples up to it. Where there is no voice,
 * the input's own samples take their place.
 */
public final class StreamShifter extends StreamProcessor implements LiveShifter {
    private static final double HOP_SECONDS = 0.0025;

    // The latency holds a hop, the half of a window of the longest period, and a little of the tracker's lag.
    private static final double WAIT_SECONDS = 0.01;
    private static final double WAIT_PERIODS = 2.1;
    private static final double LEAST_LATENCY_SECONDS = LiveVoice.LAG_SECONDS + 2 * HOP_SECONDS;

    /** The share of the way to a new ratio that a frame takes, on a logarithmic scale. */
    private static final double GLIDE = 0.3;

    private final RecentHarmonics harmonics;
    private final RecentTuning tuning;
    private final RecentChange change;
    private final RecentSynthesis synthesis;
    private final float[] pending;
    private HarmonicFrame from;
    private HarmonicFrame to;
    private int taken;
    private double glidingPitch;
    private double glidingFormant;

    private volatile PitchCurve pitch;
    private volatile double formant;
    private volatile @Nullable Scale scale;

    private StreamShifter(int rate, LiveShiftOptions options) {
        super(
                new LiveVoice(rate, options.f0Min(), options.f0Max()),
                Math.max(LEAST_LATENCY_SECONDS, WAIT_SECONDS + WAIT_PERIODS / options.f0Min()));
        pending = new float[(int) Math.round(HOP_SECONDS * rate)];
        int most = RecentHarmonics.mostHarmonics(rate, options.f0Min());
        harmonics = new RecentHarmonics(voice.sound, rate, voice::hzAt, options.f0Min(), latency() - pending.length);
        tuning = new RecentTuning((double) pending.length / rate, options.retuneMs(), options.referenceHz());
        change = new RecentChange(rate, most, options.phaseNoise(), options.seed());
        synthesis = new RecentSynthesis(RecentChange.capacity(most));
        from = new HarmonicFrame(RecentChange.capacity(most));
        to = new HarmonicFrame(RecentChange.capacity(most));
        pitch = Warming.PITCH;
        formant = 1;
        scale = Scale.parse("C:major");
    }

    /** One that is warm. */
    public static LiveShifter open(int rate, LiveShiftOptions options, Consumer<String> warnings) {
        StreamShifter shifter = new StreamShifter(rate, options);
        Warming.warm(shifter, warnings);
        shifter.pitch = options.pitch();
        shifter.setFormant(options.formant());
        shifter.setScale(options.scale().orElse(null));
        shifter.reset();
        return shifter;
    }

    @Override
    public void process(float[] input, float[] output, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, Math.min(input.length, output.length));
        for (int i = offset; i < offset + count; i++) {
            voice.add(input[i]);
            output[i] = pending[taken];
            if (++taken == pending.length) {
                nextHop();
            }
        }
    }

    @Override
    public float[] flush() {
        float[] rest = new float[latency()];
        process(rest, rest);
        reset();
        return rest;
    }

    @Override
    public void reset() {
        voice.clear();
        harmonics.clear();
        change.clear();
        to.set(pending.length - (double) latency(), 0, false, false, 0, 0);
        Arrays.fill(pending, 0);
        taken = 0;
    }

    @Override
    public void setPitch(double ratio) {
        pitch = PitchCurve.constant(ratio);
    }

    @Override
    public void setFormant(double ratio) {
        formant = ShiftKeys.FORMANT.checked(ratio);
    }

    @Override
    public void setScale(@Nullable String name) {
        scale = name == null ? null : Scale.parse(ShiftKeys.SCALE.read(name));
    }

    @Override
    void rehearse(float[] sound, float[] scratch, int offset, int count) {
        process(sound, scratch, offset, count);
    }

    private void nextHop() {
        HarmonicFrame spare = from;
        from = to;
        to = spare;
        HarmonicFrame source = harmonics.next();
        boolean glides = source.voiced() && from.voiced();
        glidingPitch = glide(glidingPitch, pitch.at(source.time() / rate()), glides);
        glidingFormant = glide(glidingFormant, formant, glides);
        double ratio = source.voiced()
                ? glidingPitch * tuning.ratio(glidingPitch * source.f0() * rate(), source.joined(), scale)
                : 1;
        change.apply(
                source,
                Math.max(ShiftOptions.MIN_RATIO, Math.min(ShiftOptions.MAX_RATIO, ratio)),
                glidingFormant,
                from,
                to);
        float share = from.voiced() ? 0 : 1;
        float rise = ((to.voiced() ? 0 : 1) - share) / pending.length;
        int start = voice.sound.index((long) from.time());
        for (int n = 0; n < pending.length; n++) {
            pending[n] = (share + n * rise) * voice.sound.samples()[start + n];
        }
        synthesis.add(from, to, pending);
        taken = 0;
    }

    private static double glide(double ratio, double target, boolean glides) {
        return glides ? target * Math.pow(ratio / target, 1 - GLIDE) : target;
    }
}
