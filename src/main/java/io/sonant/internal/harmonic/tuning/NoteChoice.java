package io.sonant.internal.harmonic.tuning;

import io.sonant.internal.options.Scale;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Decides which note of a scale is meant at each step of a voiced stretch: the path that stays nearest to the pitch and changes
 * its note least. All pitches are MIDI notes.
 */
final class NoteChoice {
    /** What a change of note costs, in semitones times steps. A neighbouring note must last about 60 ms to earn two of them. */
    static final double CHANGE = 4;

    /** A note that is this much farther than the nearest costs next to nothing, so a pitch between two notes keeps to one. */
    static final double INDIFFERENCE = 0.3;

    private static final double TIE_BREAK = 0.02;
    static final double DOUBT = 0.6;
    static final double DOUBT_STEPS = 36;

    private NoteChoice() {}

    /** The note for each step, from the pitch as it was sung and from that without its vibrato. */
    static double[] of(double[] sung, double[] pitch, Scale scale) {
        double[] doubts = doubts(sung, pitch);
        DoubleSummaryStatistics range = Arrays.stream(pitch).summaryStatistics();
        int[] notes = IntStream.rangeClosed((int) range.getMin() - 7, (int) range.getMax() + 7)
                .filter(scale::has)
                .toArray();
        double[] costs = new double[notes.length];
        int[] cheapest = new int[pitch.length + 1];
        BitSet changes = new BitSet();
        for (int i = 0; i < pitch.length; i++) {
            double changed = costs[cheapest[i]] + CHANGE;
            double nearest = Double.MAX_VALUE;
            for (int note : notes) {
                nearest = Math.min(nearest, Math.abs(note - pitch[i]));
            }
            for (int n = 0; n < notes.length; n++) {
                double farther = Math.abs(notes[n] - pitch[i]) - nearest;
                changes.set(i * notes.length + n, changed < costs[n]);
                costs[n] = Math.min(costs[n], changed)
                        + Math.max(0, farther - INDIFFERENCE - doubts[i])
                        + TIE_BREAK * farther;
                cheapest[i + 1] = costs[n] < costs[cheapest[i + 1]] ? n : cheapest[i + 1];
            }
        }
        double[] chosen = new double[pitch.length];
        for (int i = pitch.length - 1, n = cheapest[pitch.length]; i >= 0; i--) {
            chosen[i] = notes[n];
            n = changes.get(i * notes.length + n) ? cheapest[i] : n;
        }
        return chosen;
    }

    /** A wide vibrato leaves its centre in doubt, by a share of its mean depth. */
    private static double[] doubts(double[] sung, double[] pitch) {
        double[] doubts = new double[pitch.length];
        double[] even = new double[pitch.length];
        Arrays.setAll(doubts, i -> DOUBT * Math.abs(sung[i] - pitch[i]));
        Arrays.fill(even, 1);
        Contour.average(doubts, even, 0, doubts.length, DOUBT_STEPS);
        return doubts;
    }
}
