package io.sonant.internal.options;

import io.sonant.data.BackendChoice;
import io.sonant.data.CorpusOptions;
import io.sonant.data.SampleFormat;
import java.nio.file.Path;
import java.util.List;

/** The options that change no value of a result: where it is computed, and how it is stored. */
public final class RunKeys {
    /** The back end. */
    public static final OptionTable DEVICE_KIND = new OptionTable();

    public static final OptionKey<BackendChoice> BACKEND =
            DEVICE_KIND.option("backend", Kind.choice(BackendChoice.class), BackendChoice.AUTO, "Where to compute.");

    /** The back end and the threads. */
    public static final OptionTable ENGINE = new OptionTable(DEVICE_KIND);

    public static final OptionKey<Integer> DEVICE = ENGINE.option("device", Kind.COUNT.atLeast(0), 0, "The GPU.");
    public static final OptionKey<Integer> THREADS =
            ENGINE.option("threads", Kind.COUNT.atLeast(1), null, "The threads. Unset, there is one for each core.");

    /** Any run through a corpus. */
    public static final OptionTable ANY_CORPUS = new OptionTable();

    public static final OptionKey<Path> SEGMENTS = ANY_CORPUS.option(
            "segments",
            "withSegments",
            Kind.path("FILE"),
            null,
            "Take the utterances in Kaldi's segments file, from the recordings of a wav.scp.");

    public static final OptionKey<Boolean> FORCE = ANY_CORPUS.option(
            "force", "withForce", Kind.FLAG, false, "Redo finished files, and replace any that are in the way.");

    /** A run through a corpus on this machine. */
    public static final OptionTable CORPUS = new OptionTable(ANY_CORPUS);

    public static final OptionKey<Boolean> SYNC = CORPUS.option(
            "sync",
            "withSync",
            Kind.FLAG,
            false,
            "Wait for the disk before a file counts as finished, against power cuts.");

    /** The writing of sound. */
    public static final OptionTable SOUND = new OptionTable();

    public static final OptionKey<String> BITS = SOUND.option(
            "bits",
            Kind.of("BITS", String.class, PlainValues::show)
                    .where(List.of("16", "24", "float")::contains, "16, 24 or float"),
            "16",
            "The sample format.");

    /** The benchmark. */
    public static final OptionTable TIMING = new OptionTable();

    public static final OptionKey<Double> SECONDS =
            TIMING.option("seconds", Kind.SECONDS.above(0), 45.0, "About how long to time for.");

    /** The installation of CUDA's libraries. */
    public static final OptionTable INSTALLING = new OptionTable();

    public static final OptionKey<Path> FROM =
            INSTALLING.option("from", Kind.path("JAR"), null, "Install from this copy of the Maven artifact.");

    private RunKeys() {}

    /** A corpus with the values of {@link #CORPUS}. */
    public static CorpusOptions corpus(List<Path> inputs, Path output, OptionValues values) {
        CorpusOptions corpus =
                CorpusOptions.of(inputs, output).withForce(values.get(FORCE)).withSync(values.get(SYNC));
        return values.find(SEGMENTS).map(corpus::withSegments).orElse(corpus);
    }

    /** The format that {@link #BITS} names. */
    public static SampleFormat sampleFormat(OptionValues values) {
        return switch (values.get(BITS)) {
            case "16" -> SampleFormat.PCM_16;
            case "24" -> SampleFormat.PCM_24;
            default -> SampleFormat.FLOAT;
        };
    }
}
