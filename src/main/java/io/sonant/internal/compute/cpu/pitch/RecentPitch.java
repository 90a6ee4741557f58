package io.sonant.internal.compute.cpu.pitch;

import static io.sonant.internal.compute.pitch.SalienceBatch.PEAKS;

import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.PitchAxis;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.StepTrack;
import io.sonant.internal.compute.pitch.TrackBatch;
import io.sonant.internal.dsp.PathSearch;
import io.sonant.internal.dsp.RecentSound;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntBinaryOperator;

/**
 * The causal form of a {@link TrackBatch}: the pitch of a stream's last steps, up to 20 ms before its end. With each new step the path is
 * searched and the harmonics are measured again, so a step's pitch gets better for as long as a caller can wait. It allocates
 * nothing once it has run, and belongs to one thread.
 */
public final class RecentPitch {
    /** The newest pitch is that of so many steps before the stream's end. */
    public static final int LAG_STEPS = 4;

    /** The steps that are kept. */
    private static final int STEPS = 16;

    private static final PathSearch SEARCH = new PathSearch(PEAKS, 0.3f, 1);

    /** A pitch's odds are shared between about two columns, so its peak has half of them. */
    private static final float BIAS = 0.7f;

    /** The network has weighed the steps before too, so no one step counts for more than this. */
    private static final float MOST_SCORE = 3;

    /** A correction counts half if its harmonics are spread by this share of F0. */
    private static final float HALF_TRUST = 0.01f;

    /** The odds of a pitch outside the caller's range fall by this much. */
    private static final float OUTSIDE_COST = 2;

    private final RecentSalience salience;
    private final RecentSound band;
    private final float lowestColumn;
    private final float highestColumn;
    private final float[] odds = new float[PEAKS];
    private final float[] peaks = new float[PEAKS];
    private final float[] columns = new float[STEPS * PEAKS];
    private final float[] scores = new float[STEPS * PEAKS];
    private final PathSearch.Memory memory = new PathSearch.Memory(STEPS, PEAKS);
    private final float[][] floors = new float[TrackBatch.HARMONICS][STEPS];
    private final PartialsFit far;
    private final PartialsFit near;
    private final BiConsumer<PartialsBatch, PartialsBatch.Partials> partials = new CpuPartials()::compute;
    private final IntBinaryOperator centers = this::center;
    private final StepTrack track = new StepTrack(new float[STEPS], new float[STEPS]);

    /** For a stream of some rate. A pitch outside the range is less likely, but may be found. */
    public RecentPitch(int rate, double lowestHz, double highestHz) {
        this(rate, lowestHz, highestHz, Shipped.NETWORK);
    }

    RecentPitch(int rate, double lowestHz, double highestHz, Network network) {
        salience = new RecentSalience(rate, network);
        band = salience.band.sound;
        lowestColumn = (float) PitchAxis.column(lowestHz) - 0.5f;
        highestColumn = (float) PitchAxis.column(highestHz) + 0.5f;
        far = PartialsFit.far(band.samples(), STEPS);
        near = PartialsFit.near(band.samples(), STEPS);
        // The longest window makes all the room that will be needed.
        far.periods[0] = (float) (SalienceBatch.RATE / PitchAxis.hz(-1));
        far.measure(centers, floors, partials);
        clear();
    }

    /** The number of samples that the stream must have for the next step. */
    public long due() {
        return salience.band.due();
    }

    /** Takes the next step of the stream. */
    public void advance(RecentSound stream) {
        salience.advance(stream, odds, peaks, 0);
        score();
        int[] path = SEARCH.best(columns, scores, memory);
        for (int i = 0; i < STEPS; i++) {
            far.periods[i] = path[i] == PathSearch.UNVOICED
                    ? 0
                    : (float) (SalienceBatch.RATE / PitchAxis.hz(columns[i * PEAKS + path[i]]));
        }
        far.floors(salience.band.floor, salience.band.suppression, floors);
        far.measure(centers, floors, partials);
        for (int i = 0; i < STEPS; i++) {
            near.periods[i] = far.periods[i] / (1 + far.correction[i]);
        }
        near.measure(centers, floors, partials);
        for (int i = 0; i < STEPS; i++) {
            track.hz()[i] = far.periods[i] > 0 ? SalienceBatch.RATE / period(i) : 0;
        }
    }

    /** The time in seconds of the newest pitch. */
    public double newestSeconds() {
        return (double) (salience.band.steps() - LAG_STEPS) / Band.STEPS_PER_SECOND;
    }

    /** F0 at a time in seconds, or 0. It is held beyond the steps that are kept. */
    public double hzAt(double seconds) {
        return track.hzAt(position(seconds));
    }

    /** How likely a voice is at a time. */
    public float chanceAt(double seconds) {
        return track.chanceAt(position(seconds));
    }

    /** Starts a new stream. */
    public void clear() {
        salience.clear();
        Arrays.fill(peaks, 0);
        Arrays.fill(columns, 0);
        Arrays.fill(scores, SalienceBatch.LEAST_ODDS);
        Arrays.fill(track.hz(), 0);
        Arrays.fill(track.chances(), 0);
    }

    private double position(double seconds) {
        return Math.max(0, Math.min(STEPS - 1, STEPS - 1 + (seconds - newestSeconds()) * Band.STEPS_PER_SECOND));
    }

    private void score() {
        int newest = (STEPS - 1) * PEAKS;
        System.arraycopy(columns, PEAKS, columns, 0, newest);
        System.arraycopy(scores, PEAKS, scores, 0, newest);
        System.arraycopy(track.chances(), 1, track.chances(), 0, STEPS - 1);
        float excess = Math.max(0, odds[0] + BIAS - MOST_SCORE);
        for (int k = 0; k < PEAKS; k++) {
            columns[newest + k] = peaks[k];
            scores[newest + k] =
                    odds[k] + BIAS - excess - (peaks[k] < lowestColumn || peaks[k] > highestColumn ? OUTSIDE_COST : 0);
        }
        track.chances()[STEPS - 1] = (float) (1 / (1 + Math.exp(-odds[0] - BIAS)));
    }

    /** Each estimate corrects the rougher one before it as far as its harmonics agree. */
    private float period(int step) {
        float rough = far.periods[step] / (1 + trust(far, step) * far.correction[step]);
        return rough + trust(near, step) * (near.periods[step] / (1 + near.correction[step]) - rough);
    }

    private static float trust(PartialsFit fit, int step) {
        float spread = fit.spread[step] / HALF_TRUST;
        return 1 / (1 + spread * spread);
    }

    /** A window that would reach beyond the sound so far is moved back. */
    private int center(int step, int half) {
        int back = (STEPS - 1 - step + LAG_STEPS) * Band.HOP - RecentBand.DELAY;
        return band.index(band.count() - Math.max(back, half + 1));
    }

    private static final class Shipped {
        static final Network NETWORK = Network.read(RecentPitch.class, "recent.weights", RecentSalience.INPUTS);
    }
}
