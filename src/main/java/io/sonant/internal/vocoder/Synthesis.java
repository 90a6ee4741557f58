package io.sonant.internal.vocoder;

import io.sonant.data.SonantException;
import io.sonant.data.SynthesisOptions;
import io.sonant.internal.compute.ScratchPool;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.OverlapAdd;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.SignalBuilder;
import io.sonant.internal.dsp.batch.RowBatch;

/**
 * One {@link Score} on its way to sound: pulses and white noise, each through minimum-phase filters. With the
 * envelope P, the aperiodicity A, and h(S) the minimum-phase response whose power is S,
 *
 * <pre>
 * y = sum over pulses of h(T P (1 - A^2)) * impulse + sum over pieces of h(P A^2) * noise
 * </pre>
 *
 * <p>Pulses T samples apart through H have harmonics of amplitude a = 2 |H| / T, which an envelope shows as a^2 T / 4.
 * So a pulse's filter has T times the periodic power. Noise of variance 1 is cut into short pieces, and the filter of
 * each has the noise power at its middle. Blocks of the output are made independently, and their tails overlap.
 */
final class Synthesis {
    /** Pieces of noise are the longest power of two in this time, about a frame, and at most an eighth of a response. */
    private static final double PIECE_SECONDS = 0.006;

    /** Responses are the shortest power of two over this time, in which a formant 50 Hz wide falls by 55 dB. */
    private static final double RESPONSE_SECONDS = 0.04;

    /** Bins of all the frames in a block: with four arrays of them it stays near the cache. */
    private static final int BLOCK_VALUES = 1 << 17;

    private static final int MAX_BLOCK_SAMPLES = 1 << 16;

    /** A pulse between samples is a windowed sinc that reaches this many samples to each side. */
    private static final int PULSE_REACH = 32;

    /** A deeper fade would ring for longer than a response lasts. */
    private static final double FADE_FLOOR = 0.03;

    private static final ScratchPool<ExcitationFilters> RESPONSES = new ScratchPool<>(ExcitationFilters::new);

    private final Score score;
    private final SynthesisOptions options;
    private final long length;
    private final double hop;
    private final int fftSize;

    /** How many samples a block's sound starts before the block. */
    private final int lead;

    private final int pieceLength;
    private final int blockLength;
    private final PulseTrain pulses;

    Synthesis(Score score, SynthesisOptions options) {
        this.score = score;
        this.options = options;
        int rate = score.rate();
        length = Math.round(score.samples() * options.time());
        hop = score.hop() * options.time();
        fftSize = 2 * Integer.highestOneBit((int) (RESPONSE_SECONDS * rate));
        lead = fftSize / 2;
        pieceLength = Math.min(fftSize / 8, Integer.highestOneBit((int) (PIECE_SECONDS * rate)));
        double wanted = Math.min(MAX_BLOCK_SAMPLES, hop * BLOCK_VALUES / Math.max(score.bins() - 1, fftSize / 2));
        int pieces = (int) Math.max(1, wanted / pieceLength);
        blockLength = pieceLength * Math.min(pieces, RowBatch.wholeBatches(pieces));
        pulses = new PulseTrain(score.hz(), options.pitch(), rate, hop);
    }

    /** The number of samples that it makes. */
    long length() {
        return length;
    }

    /** The sound, which the caller closes. A long one is spooled to disk. */
    Signal run(Workers workers) {
        long blocks = (length + blockLength - 1) / blockLength;
        if (length == 0 || blocks > Integer.MAX_VALUE) {
            throw new SonantException(score.samples() + " samples with a time factor of " + options.time() + " make "
                    + length + " samples, which cannot be written; use a factor nearer to 1");
        }
        try (SignalBuilder sound = new SignalBuilder(score.rate(), length)) {
            OverlapAdd joined = new OverlapAdd(length, sound::append);
            long[] starts = {-lead};
            workers.inOrder((int) blocks, this::render, block -> {
                joined.add(starts[0], block);
                starts[0] += blockLength;
            });
            joined.finish();
            return sound.build();
        }
    }

    /** The responses to all that a block excites, from {@link #lead} samples before it to their end. */
    private float[] render(int block) {
        long from = (long) block * blockLength;
        long to = Math.min(length, from + blockLength);
        int lastFrame = score.hz().length - 1;
        int first = (int) Math.min(lastFrame, from / hop);
        int last = to == length ? lastFrame : (int) Math.min(lastFrame, to / hop + 1);
        SplitFrames frames = new SplitFrames(score, first, last, fftSize / 2 + 1, options.formant(), options.pitch());
        float[] sound = new float[lead + blockLength + fftSize];
        ExcitationFilters responses = RESPONSES.take(fftSize);
        addNoise(frames, from, to, responses, sound);
        addPulses(frames, from, to, responses, sound);
        responses.flush(sound);
        RESPONSES.giveBack(fftSize, responses);
        return sound;
    }

    private void addNoise(SplitFrames frames, long from, long to, ExcitationFilters responses, float[] sound) {
        FlatNoise noise = new FlatNoise(pieceLength, options.seed());
        float[] excitation = new float[fftSize / 8];
        float[] power = new float[fftSize / 2 + 1];
        double binsPerHz = options.pitch() * fftSize / score.rate();
        for (long start = from; start < to; start += pieceLength) {
            double frame = Math.min(score.hz().length - 1, (start + (pieceLength - 1) / 2.0) / hop);
            frames.noiseAt(frame, power);
            fadeBelow(binsPerHz * score.hz()[(int) Math.round(frame)], power);
            noise.piece(start / pieceLength, excitation);
            responses.add(excitation, power, sound, (int) (start - from) + lead);
        }
    }

    private void addPulses(SplitFrames frames, long from, long to, ExcitationFilters responses, float[] sound) {
        float[] excitation = new float[fftSize / 8];
        float[] power = new float[fftSize / 2 + 1];
        pulses.forEach(from, to, (position, period) -> {
            frames.periodicAt(position / hop, power);
            long whole = (long) position;
            pulse(position - whole, Math.sqrt(period), excitation);
            responses.add(excitation, power, sound, (int) (whole - from) + lead - (PULSE_REACH - 1));
            cancelOffset(position - from + lead, Math.min(period, lead - 1), Math.sqrt(period * power[0]), sound);
        });
    }

    /** Fades the noise from F0's bin to 0 Hz. A voice has nothing there, but its envelope stays level. */
    private static void fadeBelow(double bin, float[] power) {
        for (int k = 0; k < bin && k < power.length; k++) {
            double step = smoothStep(k / bin);
            double gain = step * step;
            power[k] *= (float) (FADE_FLOOR + (1 - FADE_FLOOR) * gain * gain);
        }
    }

    /**
     * Subtracts a bump with the area of a pulse's response, lest the pulses add up to an offset. Bumps that reach one
     * period to each side sum to a constant, so they leave the harmonics alone, as a high-pass filter would not.
     */
    private static void cancelOffset(double center, double reach, double area, float[] sound) {
        double perSample = 1 / reach;
        for (int n = (int) Math.ceil(center - reach); n < center + reach; n++) {
            sound[n] -= (float) (area * perSample * smoothStep(1 - Math.abs(n - center) * perSample));
        }
    }

    private static double smoothStep(double x) {
        return x * x * (3 - 2 * x);
    }

    /** An impulse {@code fraction} of a sample after element PULSE_REACH - 1. */
    private static void pulse(double fraction, double height, float[] excitation) {
        double sine = Math.sin(Math.PI * fraction) * height / Math.PI;
        for (int n = 0; n < 2 * PULSE_REACH; n++) {
            double t = n - (PULSE_REACH - 1) - fraction;
            double taper = 1 - t * t / (PULSE_REACH * PULSE_REACH);
            excitation[n] = (float) (Math.abs(t) < 1e-6 ? height : (n % 2 == 0 ? sine : -sine) / t * taper * taper);
        }
    }
}
