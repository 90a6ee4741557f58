package io.sonant.internal.io.f0;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Unit;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.options.AnalysisKeys;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What an F0 file holds, in its own terms. The reader of each format fills in what that format states. */
final class F0Values {

    /** No option allows a lower F0, and no F0 has a higher logarithm. */
    private static final double LOWEST_HZ = 10;

    private static final double HIGHEST_NOTE = 127;

    final double[] values;

    /** Names where a value is in the file, such as "line 7". */
    final IntFunction<String> place;

    /** The time of each value, unless they are one for each frame. */
    double @Nullable [] seconds;

    /** Without times, the steps in seconds at which such files are usually made. */
    List<Double> usualSteps = List.of();

    /** Whether the points are a curve's corners, so that no distance between them is a pause. */
    boolean isCurve;

    /** Above 0 where voiced. */
    double @Nullable [] flags;

    /** From 0 to 1. */
    double @Nullable [] confidence;

    @Nullable
    F0Unit unit;

    F0Values(double[] values, IntFunction<String> place) {
        this.values = values;
        this.place = place;
    }

    /** Sets the times. */
    F0Values at(double[] times) {
        seconds = times;
        return this;
    }

    /** F0 in Hz, and 0 wherever the value, a flag or a low confidence says unvoiced. */
    double[] hz(AnalysisOptions options, Consumer<String> warnings) throws BadFileException {
        double[] hz = new double[values.length];
        Arrays.setAll(hz, i -> values[i] > 0 && (flags == null || flags[i] > 0) ? values[i] : 0);
        // A tool that gives a flag has already weighed its own confidence.
        if (confidence != null && (flags == null || options.f0Confidence().isPresent())) {
            dropDoubtful(hz, confidence, options.f0Confidence().orElse(AnalysisKeys.USUAL_CONFIDENCE), warnings);
        }
        F0Unit chosen = options.f0Unit().isPresent() ? options.f0Unit().get() : statedUnit(hz, warnings);
        for (int i = 0; i < hz.length; i++) {
            hz[i] = chosen.toHz(hz[i]);
            if (!Float.isFinite((float) hz[i])) {
                throw new BadFileException(place.apply(i) + " has an F0 of " + values[i] + ", which is too high in the"
                        + " unit " + chosen + "; check " + AnalysisKeys.F0_UNIT + ", and write 0 where it is unvoiced");
            }
        }
        return hz;
    }

    private static void dropDoubtful(double[] hz, double[] confidence, double least, Consumer<String> warnings) {
        int dropped = 0;
        for (int i = 0; i < hz.length; i++) {
            if (hz[i] > 0 && least > 0 && !(confidence[i] >= least)) {
                hz[i] = 0;
                dropped++;
            }
        }
        if (dropped > 0) {
            warnings.accept(dropped + " of " + hz.length + " points have a confidence under " + least
                    + " and are read as unvoiced; " + AnalysisKeys.F0_CONFIDENCE + " sets that limit");
        }
    }

    /** The unit that the header or the ending gives, if the values can be in it, and otherwise Hz. */
    private F0Unit statedUnit(double[] voiced, Consumer<String> warnings) throws BadFileException {
        double[] sorted =
                Arrays.stream(voiced).filter(value -> value > 0).sorted().toArray();
        double median = sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
        if (unit != null && unit != F0Unit.HZ) {
            if (!(median > (unit == F0Unit.LOG ? LOWEST_HZ : HIGHEST_NOTE))) {
                return unit;
            }
            warnings.accept("its name or header gives the unit " + unit + ", but values such as " + (float) median
                    + " are too high for that, so they are read as Hz; " + AnalysisKeys.F0_UNIT + " sets the unit");
        }
        if (median < LOWEST_HZ) {
            throw new BadFileException("has values such as " + (float) median + ", which are too low for Hz; if they"
                    + " are natural logarithms, set " + AnalysisKeys.F0_UNIT + " to log");
        }
        return F0Unit.HZ;
    }
}
