package io.sonant.internal.harmonic;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.Envelopes;
import io.sonant.internal.envelope.Recording;

/**
 * The envelope of a recording, as far as a shift needs it. It gives only the shape between the harmonics, so it is
 * estimated every 10 ms, and at high rates only where the formants are, which is several times faster.
 */
final class Formants {
    private static final double HOP_MS = Double.parseDouble(System.getProperty("hop", "10"));
    private static final int LEAST_RATE = Integer.getInteger("least", 14_000);

    /** The FFT holds three periods of this F0 at least, so that its bins resolve a narrow formant. */
    private static final double RESOLVED_HZ = 50;

    private final int rate;
    private final Recording band;
    private final EnvelopeEstimator estimator;
    private final int topBin;

    Formants(Signal signal, F0Track f0, AnalysisOptions options, Backend backend) {
        double lowest = RESOLVED_HZ;
        double highest = 0;
        for (int i = 0; i < f0.size(); i++) {
            lowest = f0.hz(i) > 0 && f0.hz(i) < lowest ? f0.hz(i) : lowest;
            highest = f0.hz(i) > highest ? f0.hz(i) : highest;
        }
        rate = signal.rate();
        int factor = Math.max(1, (int) (rate / Math.max(LEAST_RATE, 4 * highest)));
        while (rate % factor != 0) {
            factor--;
        }
        Signal narrow = factor == 1 ? signal : new FormantBand(signal, factor);
        int fftSize = 2 * Integer.highestOneBit((int) (3 * narrow.rate() / lowest));
        band = new Recording(narrow, f0, FrameGrid.ofMilliseconds(narrow.rate(), narrow.length(), HOP_MS), fftSize);
        if (System.getProperty("order") != null)
            options = options.toBuilder()
                    .orderFactor(Double.parseDouble(System.getProperty("order")))
                    .build();
        if (System.getProperty("win") != null)
            options = options.toBuilder()
                    .windowSeconds(Double.parseDouble(System.getProperty("win")))
                    .build();
        estimator = Envelopes.create(options, band, backend);
        topBin = factor == 1 ? fftSize / 2 : (int) (FormantBand.CLEAN * fftSize);
    }

    /** A reader for one thread, which will move forward in time, up to {@code endTime} in samples. */
    Reader reader(double endTime) {
        return new Reader(nearestFrame(endTime));
    }

    private int nearestFrame(double time) {
        long nearest = Math.round(time / rate / band.grid().hopSeconds());
        return (int) Math.max(0, Math.min(band.grid().frames() - 1, nearest));
    }

    /** Holds a block of envelopes. A block is estimated when it is first needed, so long pauses cost nothing. */
    final class Reader {
        private final int lastFrame;
        private final double binsPerFrequency = (double) band.fftSize() * rate / band.rate();
        private float[] envelopes = new float[0];
        private int firstHeld;
        private int held;
        private int row;

        private Reader(int lastFrame) {
            this.lastFrame = lastFrame;
        }

        /** Moves on to a time in samples. */
        void moveTo(double time) {
            int frame = nearestFrame(time);
            if (frame >= firstHeld + held) {
                firstHeld = frame;
                held = Math.min(estimator.blockFrames(), lastFrame + 1 - frame);
                envelopes = estimator.estimate(firstHeld, held);
            }
            row = (frame - firstHeld) * band.bins();
        }

        /** The amplitude at a frequency in cycles a sample, above zero. It is level above the band. */
        float at(double frequency) {
            double bin = frequency * binsPerFrequency;
            int below = Math.min((int) bin, topBin - 1);
            float share = bin < topBin ? (float) (bin - below) : 1;
            return (float) Math.sqrt((1 - share) * envelopes[row + below] + share * envelopes[row + below + 1]);
        }
    }
}
