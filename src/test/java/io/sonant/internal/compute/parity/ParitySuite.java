package io.sonant.internal.compute.parity;

import io.sonant.data.BackendChoice;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.select.Backends;
import io.sonant.testing.ChildJvm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assertions;

/**
 * Runs every case on one back end and saves the results in a folder. A JVM chooses its SIMD path and loads its driver
 * once, so each back end gets a JVM of its own. The plain CPU path is the reference; its own tests hold it to direct
 * sums.
 */
public final class ParitySuite {
    private final @Nullable Path speech;

    /** The operations' cases, and the methods' cases on a recording if there is one. */
    public ParitySuite(@Nullable Path speech) {
        this.speech = speech;
    }

    /** Takes {@link #arguments}. */
    public static void main(String[] arguments) {
        try (Backend backend = arguments[0].equals("CUDA") ? Backends.gpu(0, Assertions::fail) : Backends.cpu()) {
            System.out.println(backend.description());
            new ParitySuite(arguments.length > 2 ? Path.of(arguments[2]) : null).save(backend, Path.of(arguments[1]));
        }
    }

    /** The cases. */
    public List<ParityCase> cases() {
        List<ParityCase> cases = new ArrayList<>(OperationCases.all());
        if (speech != null) {
            cases.addAll(SpeechCases.of(speech));
            cases.addAll(VocoderCases.of(speech));
        }
        return cases;
    }

    /** What makes {@link #main} save this suite's results. */
    public String[] arguments(BackendChoice backend, Path folder) {
        return speech == null
                ? new String[] {backend.name(), folder.toString()}
                : new String[] {backend.name(), folder.toString(), speech.toString()};
    }

    /** Saves the results of the plain CPU path. */
    public void saveReference(Path folder) {
        ChildJvm.Result run = ChildJvm.run(ChildJvm.SHORT_RUN, ParitySuite.class, arguments(BackendChoice.CPU, folder));
        if (run.status() != 0 || !run.output().contains("plain")) {
            throw new IllegalStateException("the plain CPU path did not run: " + run.output());
        }
    }

    /** A saved result. */
    public static float[] load(Path folder, ParityCase parityCase) {
        try {
            FloatBuffer saved = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(parityCase.name())))
                    .asFloatBuffer();
            float[] values = new float[saved.remaining()];
            saved.get(values);
            return values;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void save(Backend backend, Path folder) {
        for (ParityCase parityCase : cases()) {
            float[] values = parityCase.work().apply(backend);
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
            bytes.asFloatBuffer().put(values);
            try {
                Files.write(folder.resolve(parityCase.name()), bytes.array());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
