package io.sonant.internal.harmonic.change;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.batch.ArrayMath;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.Envelopes;
import java.util.Arrays;
import java.util.List;

/**
 * The envelope of a recording, as far as a shift needs it. It gives only the shape between the harmonics, so it is
 * estimated seldom, and at high rates only where the formants are, which is several times faster. An {@link
 * EnvelopeRecipe} says how.
 */
public final class ShiftEnvelope {
    private static final int LEAST_RATE = 14_000;

    /** The FFT holds three periods of this F0 at least, so that its bins resolve a narrow formant. */
    private static final double RESOLVED_HZ = 50;

    private final int rate;
    private final F0Track notes;
    private final double duration;
    private final Recording band;
    private final EnvelopeRecipe recipe;
    private final List<EnvelopeEstimator> estimators;
    private final int topBin;

    /** {@code f0} may be voiced further than the recording's own track, which alone says how long a note is held. */
    public ShiftEnvelope(Recording recording, F0Track f0, ShiftOptions options, Backend backend) {
        Signal signal = recording.signal();
        notes = recording.f0();
        duration = (double) signal.length() / signal.rate();
        double lowest = RESOLVED_HZ;
        double highest = 0;
        for (int i = 0; i < f0.size(); i++) {
            lowest = f0.hz(i) > 0 && f0.hz(i) < lowest ? f0.hz(i) : lowest;
            highest = f0.hz(i) > highest ? f0.hz(i) : highest;
        }
        rate = signal.rate();
        // Above the band only the correction shapes the harmonics, so without it the band is whole.
        int factor = options.envelopeCorrection() ? Math.max(1, (int) (rate / Math.max(LEAST_RATE, 4 * highest))) : 1;
        while (rate % factor != 0) {
            factor--;
        }
        Signal narrow = factor == 1 ? signal : new FormantBand(signal, factor);
        int fftSize = 2 * Integer.highestOneBit((int) (3 * narrow.rate() / lowest));
        recipe = EnvelopeRecipe.of(options);
        band = new Recording(
                narrow, f0, FrameGrid.ofMilliseconds(narrow.rate(), narrow.length(), recipe.hopMs()), fftSize);
        estimators = recipe.parts().stream()
                .map(part -> Envelopes.create(part.analysis(), band, backend))
                .toList();
        topBin = factor == 1 ? fftSize / 2 : (int) (FormantBand.CLEAN * fftSize);
    }

    /** A reader for one thread, which will move forward between two times in samples. */
    EnvelopeShape reader(double startTime, double endTime) {
        return new Reader(hops(startTime), hops(endTime));
    }

    private double hops(double time) {
        return Math.max(
                0, Math.min(band.grid().frames() - 1, time / rate / band.grid().hopSeconds()));
    }

    /** Envelopes are estimated when they are first needed, so long pauses cost nothing. */
    final class Reader implements EnvelopeShape {
        private final double binsPerFrequency = (double) band.fftSize() * rate / band.rate();
        private final ArrayMath math = new ArrayMath();
        private final float[] average = new float[topBin + 1];
        private final int reach = recipe.reach();
        private final int firstFrame;
        private final int endFrame;

        /** ln power, of shape [frames][bins]. */
        private final float[][] envelopes;

        /** How much of its envelope each frame takes. The rest is level, and leaves the shape to the harmonics. */
        private final float[] shares;

        private int estimatedUntil;

        private Reader(double start, double end) {
            firstFrame = Math.max(0, (int) start - reach + 1);
            endFrame = Math.min(band.grid().frames(), (int) end + reach + 1);
            envelopes = new float[endFrame - firstFrame][];
            shares = new float[envelopes.length];
            for (int i = 0; i < shares.length; i++) {
                shares[i] = recipe.onlyHeldNotes()
                        ? (float) HeldNotes.share(notes, duration, band.grid().seconds(firstFrame + i))
                        : 1;
            }
        }

        @Override
        public void moveTo(double time) {
            double centre = hops(time);
            Arrays.fill(average, 0);
            double weights = 0;
            int first = Math.max(firstFrame, (int) centre - reach + 1);
            int end = Math.min(endFrame, (int) centre + reach + 1);
            for (int frame = first; frame < end; frame++) {
                weights += reach - Math.abs(frame - centre);
            }
            for (int frame = first; frame < end; frame++) {
                float weight = (float) (shares[frame - firstFrame] * (reach - Math.abs(frame - centre)) / weights);
                if (weight > 0) {
                    ArrayLoops.addScaled(envelope(frame), weight, average, average.length);
                }
            }
        }

        /** It is level above the band. */
        @Override
        public float at(double frequency) {
            double bin = frequency * binsPerFrequency;
            int below = Math.min((int) bin, topBin - 1);
            float share = bin < topBin ? (float) (bin - below) : 1;
            return ((1 - share) * average[below] + share * average[below + 1]) / 2;
        }

        private float[] envelope(int frame) {
            if (frame >= estimatedUntil) {
                int most = Math.min(estimators.get(0).blockFrames(), endFrame - frame);
                int count = 1;
                while (count < most && shares[frame - firstFrame + count] > 0) {
                    count++;
                }
                estimate(frame, count);
                estimatedUntil = frame + count;
            }
            return envelopes[frame - firstFrame];
        }

        private void estimate(int frame, int count) {
            for (int i = 0; i < count; i++) {
                envelopes[frame - firstFrame + i] = new float[average.length];
            }
            float[] row = new float[average.length];
            for (int part = 0; part < estimators.size(); part++) {
                float[] powers = estimators.get(part).estimate(frame, count);
                for (int i = 0; i < count; i++) {
                    System.arraycopy(powers, i * band.bins(), row, 0, row.length);
                    math.log(row, 0, row.length, Float.MIN_NORMAL);
                    ArrayLoops.addScaled(
                            row, recipe.parts().get(part).weight(), envelopes[frame - firstFrame + i], row.length);
                }
            }
        }
    }
}
