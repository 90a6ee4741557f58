package io.sonant.internal.compute.parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.sonant.data.BackendChoice;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.simd.Simd;
import io.sonant.testing.EmulatedGpu;
import io.sonant.testing.SharedData;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class ParityTest {
    private static final String SPEECH = "audio/speech/LJ002-0020.wav";

    @TempDir
    static Path plain;

    private static ParitySuite suite;

    /** Without the recording the operations are still compared, and {@link #realSpeechIsCompared} is skipped. */
    @BeforeAll
    static void runThePlainCpuPath() {
        try {
            suite = new ParitySuite(SharedData.path(SPEECH));
        } catch (TestAbortedException missing) {
            suite = new ParitySuite(null);
        }
        suite.saveReference(plain);
    }

    @Test
    void realSpeechIsCompared() {
        SharedData.path(SPEECH);
        assertThat(suite.cases())
                .filteredOn(one -> one.name().startsWith("speech"))
                .hasSameSizeAs(SpeechCases.METHODS);
    }

    @TestFactory
    Stream<DynamicTest> vectorCpuAgrees() {
        return compare(parityCase -> {
            SharedData.require(Simd.description().endsWith("-bit vectors"), "this JVM has no vectors");
            try (Backend backend = new CpuBackend()) {
                return parityCase.work().apply(backend);
            }
        });
    }

    /** With exact memory every block is fresh poison of the size asked for, so the emulator guards each edge. */
    @TestFactory
    Stream<DynamicTest> emulatedCudaAgrees(@TempDir Path results) {
        if (EmulatedGpu.isAvailable()) {
            EmulatedGpu.require()
                    .env("SONANT_CUDA_EXACT_MEMORY", 1)
                    .runJava(ParitySuite.class, suite.arguments(BackendChoice.CUDA, results))
                    .assertClean();
        }
        return compare(parityCase -> {
            EmulatedGpu.require(); // Here, so that each case is skipped by name.
            return ParitySuite.load(results, parityCase);
        });
    }

    @Test
    void measuresSeeOneBadValue() {
        float[] reference = new float[1000];
        Arrays.fill(reference, 1);
        float[] wrongEdge = reference.clone();
        wrongEdge[999] = 1.01f;
        float[] notANumber = reference.clone();
        notANumber[0] = Float.NaN;

        float[] loudFrame = reference.clone();
        Arrays.fill(loudFrame, 0, 100, 1e9f);
        float[] wrongBesideLoud = loudFrame.clone();
        wrongBesideLoud[999] = 1.01f;

        assertThat(Measure.values())
                .noneMatch(measure -> measure.compare(wrongEdge, reference, 100).agrees())
                .noneMatch(measure ->
                        measure.compare(wrongBesideLoud, loudFrame, 100).agrees())
                .noneMatch(
                        measure -> measure.compare(notANumber, reference, 100).agrees())
                .allMatch(measure -> measure.compare(reference, reference, 100).agrees());
    }

    private static Stream<DynamicTest> compare(Function<ParityCase, float[]> result) {
        return suite.cases().stream()
                .map(parityCase -> dynamicTest(parityCase.name(), () -> {
                    Measure.Verdict verdict =
                            parityCase.compare(result.apply(parityCase), ParitySuite.load(plain, parityCase));
                    assertThat(verdict.agrees())
                            .as("%s: %s", parityCase, verdict.figures())
                            .isTrue();
                }));
    }
}
