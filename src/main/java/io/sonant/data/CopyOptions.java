package io.sonant.data;

import io.sonant.internal.options.ShiftKeys;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;

/**
 * The copies that a shift of a corpus makes of each recording: how many, in which format, and the ranges from which
 * each copy's ratios are drawn. A ratio is drawn evenly on a logarithmic scale. Immutable.
 */
public final class CopyOptions extends Options {

    private static final long FNV_PRIME = 0x100_0000_01B3L;

    private CopyOptions(Builder builder) {
        super(builder);
        require(
                copies() == 1
                        || pitchRange().size()
                                        + timeRange().size()
                                        + formantRange().size()
                                > 0,
                "the copies would all be the same; give a range, such as " + ShiftKeys.SEMITONES_RANGE);
    }

    /** {@return one WAV file for each recording, with the ratios of the {@link ShiftOptions}} */
    public static CopyOptions defaults() {
        return builder().build();
    }

    /** {@return a builder that starts from the defaults} */
    public static Builder builder() {
        return new Builder();
    }

    /** {@return a builder that starts from these options} */
    public Builder toBuilder() {
        return builder().take(ShiftKeys.COPYING, values);
    }

    /** {@return the number of copies of each recording} */
    public int copies() {
        return values.get(ShiftKeys.COPIES);
    }

    /** {@return the ending of the copies, such as {@code flac}} */
    public String format() {
        return values.get(ShiftKeys.FORMAT);
    }

    /** {@return the lowest and the highest pitch ratio, or nothing if it is not drawn} */
    public List<Double> pitchRange() {
        return values.find(ShiftKeys.PITCH_RANGE).orElse(List.of());
    }

    /** {@return the lowest and the highest time ratio, or nothing if it is not drawn} */
    public List<Double> timeRange() {
        return values.find(ShiftKeys.TIME_RANGE).orElse(List.of());
    }

    /** {@return the lowest and the highest formant ratio, or nothing if it is not drawn} */
    public List<Double> formantRange() {
        return values.find(ShiftKeys.FORMANT_RANGE).orElse(List.of());
    }

    /**
     * Draws the ratios of one copy. They depend on the seed, the stem and the copy's number alone, so they stay the same
     * when recordings or copies are added.
     *
     * @param shared the seed, and everything that is not drawn
     * @param stem the recording's path within the corpus, without its ending
     * @param copy counted from 1
     * @return the options with which that copy is made
     * @throws IllegalArgumentException if a ratio has both a range and a value other than 1
     */
    public ShiftOptions draw(ShiftOptions shared, String stem, int copy) {
        long hash = 0;
        for (byte next : (shared.seed() + "/" + copy + "/" + stem).getBytes(StandardCharsets.UTF_8)) {
            hash = Long.rotateLeft((hash ^ (next & 0xFF)) * FNV_PRIME, 29);
        }
        Random random = new Random(hash); // Its sequence is the same on every Java.
        double[] shares = {random.nextDouble(), random.nextDouble(), random.nextDouble()};
        ShiftOptions.Builder own = shared.toBuilder();
        if (!pitchRange().isEmpty()) {
            own.pitch(within(pitchRange(), shares[0], "pitch", shared.pitch().equals(PitchCurve.constant(1))));
        }
        if (!timeRange().isEmpty()) {
            own.time(within(timeRange(), shares[1], "time", shared.time() == 1));
        }
        if (!formantRange().isEmpty()) {
            own.formant(within(formantRange(), shares[2], "formant", shared.formant() == 1));
        }
        return own.build();
    }

    private static double within(List<Double> range, double share, String name, boolean isFree) {
        require(isFree, "the " + name + " has both a ratio and a range; give only one of them");
        return Math.min(range.get(1), range.get(0) * StrictMath.pow(range.get(1) / range.get(0), share));
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(ShiftKeys.COPYING);
        }

        /** The number of copies of each recording. More need a range. */
        public Builder copies(int copies) {
            return set(ShiftKeys.COPIES, copies);
        }

        /** The ending of the copies, which names their format. */
        public Builder format(String ending) {
            return give(ShiftKeys.FORMAT, ending);
        }

        /** Draws each copy's pitch ratio from this range. */
        public Builder pitchRange(double lowest, double highest) {
            return set(ShiftKeys.PITCH_RANGE, List.of(lowest, highest));
        }

        /** The same in equal-tempered semitones. */
        public Builder semitonesRange(double lowest, double highest) {
            return give(ShiftKeys.SEMITONES_RANGE, List.of(lowest, highest));
        }

        /** Draws each copy's time ratio from this range. */
        public Builder timeRange(double lowest, double highest) {
            return set(ShiftKeys.TIME_RANGE, List.of(lowest, highest));
        }

        /** Draws each copy's formant ratio from this range. */
        public Builder formantRange(double lowest, double highest) {
            return set(ShiftKeys.FORMANT_RANGE, List.of(lowest, highest));
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if one is outside its limits
         */
        public CopyOptions build() {
            return new CopyOptions(this);
        }
    }
}
