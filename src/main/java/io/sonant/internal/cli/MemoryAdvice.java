package io.sonant.internal.cli;

import io.sonant.internal.io.files.Failures;
import java.util.List;
import java.util.Map;

/** Says which of a call's options is likely to have used up the memory. */
final class MemoryAdvice {
    /** A value of an option outside {@code least} to {@code most} needs several times the usual memory. */
    private record Suspect(String name, double least, double most, String remedy) {}

    private static final double ANY = Double.POSITIVE_INFINITY;

    /** The costliest first. */
    private static final List<Suspect> SUSPECTS = List.of(
            new Suspect("hop_ms", 1.01, ANY, "raise --hop-ms, which is in milliseconds"),
            new Suspect("hop_samples", 17, ANY, "raise --hop-samples"),
            new Suspect("fft_size", 0, 8192, "lower --fft-size"),
            new Suspect("f0_min", 30, ANY, "raise --f0-min"),
            new Suspect("rate", 0, 48_000, "lower --rate"),
            new Suspect("window_ms", 0, 1000, "lower --window-ms"),
            new Suspect("cepstrum_order", 0, 1000, "lower --cepstrum-order"),
            new Suspect("mcep_order", 0, 200, "lower --mcep-order"),
            new Suspect("width", 0, 3000, "lower --width"),
            new Suspect("height", 0, 3000, "lower --height"));

    private MemoryAdvice() {}

    /** One line, for a call with these options by name that ran on so many threads. */
    static String of(OutOfMemoryError e, Map<String, Object> given, int threads) {
        String remedy = threads > 1 ? "lower --threads, or " : "";
        for (Suspect suspect : SUSPECTS) {
            if (given.get(suspect.name()) instanceof Number value
                    && (value.doubleValue() < suspect.least() || value.doubleValue() > suspect.most())) {
                remedy = suspect.remedy() + ", or ";
                break;
            }
        }
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        return (e instanceof Failures.OutOfMemoryIn ? e.getMessage() + ": " : "") + "out of memory with a heap of "
                + heap + " MiB; " + remedy + "give Java more with JAVA_TOOL_OPTIONS=-Xmx" + (heap / 512 + 2) + "g";
    }
}
