package io.sonant.internal.io.files;

import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.RunKeys;
import io.sonant.internal.options.ViewKeys;
import java.util.List;
import java.util.Map;

/** Says which of a call's options is likely to have used up the memory. */
public final class MemoryAdvice {
    /** A value of an option outside {@code least} to {@code most} needs several times the usual memory. */
    private record Suspect(OptionKey<?> key, double least, double most) {}

    private static final double ANY = Double.POSITIVE_INFINITY;

    /** The costliest first. */
    private static final List<Suspect> SUSPECTS = List.of(
            new Suspect(AnalysisKeys.HOP_MS, 1.01, ANY),
            new Suspect(AnalysisKeys.HOP_SAMPLES, 17, ANY),
            new Suspect(AnalysisKeys.FFT_SIZE, 0, 8192),
            new Suspect(AnalysisKeys.F0_MIN, 30, ANY),
            new Suspect(AnalysisKeys.RATE, 0, 48_000),
            new Suspect(AnalysisKeys.WINDOW_MS, 0, 1000),
            new Suspect(AnalysisKeys.CEPSTRUM_ORDER, 0, 1000),
            new Suspect(AnalysisKeys.MCEP_ORDER, 0, 200),
            new Suspect(ViewKeys.WIDTH, 0, 3000),
            new Suspect(ViewKeys.HEIGHT, 0, 3000));

    private MemoryAdvice() {}

    /** One line, for a call with these options by name that ran on so many threads. */
    public static String of(OutOfMemoryError e, Map<String, Object> given, int threads) {
        String remedy = threads > 1 ? "lower " + RunKeys.THREADS + ", or " : "";
        for (Suspect suspect : SUSPECTS) {
            if (given.get(suspect.key().name()) instanceof Number value
                    && (value.doubleValue() < suspect.least() || value.doubleValue() > suspect.most())) {
                remedy = (suspect.least() > 0 ? "raise " : "lower ") + suspect.key() + ", or ";
                break;
            }
        }
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        return (e instanceof Failures.OutOfMemoryIn ? e.getMessage() + ": " : "") + "out of memory with a heap of "
                + heap + " MiB; " + remedy + "give Java more with JAVA_TOOL_OPTIONS=-Xmx" + (heap / 512 + 2) + "g";
    }
}
