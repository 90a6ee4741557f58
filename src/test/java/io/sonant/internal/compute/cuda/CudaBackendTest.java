package io.sonant.internal.compute.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.testing.EmulatedGpu;
import org.junit.jupiter.api.Test;

/** The host code on the emulated device. A clean run also means that closing freed everything. */
class CudaBackendTest {
    private static final int MIB = 1 << 20;

    @Test
    void aResultDoesNotDependOnWhatSharesItsLaunch() {
        run(EmulatedGpu.require(), "together");
    }

    @Test
    void shortFilesShareOneLaunch() {
        EmulatedGpu.Run run = run(EmulatedGpu.require(), "short files");
        assertThat(run.counter("launches.tandem_envelopes")).isEqualTo(1);
    }

    /** On a card so full, the libraries' failures to start count as a lack of memory, and are tried again. */
    @Test
    void batchesFollowFreeMemory() {
        EmulatedGpu gpu = EmulatedGpu.require().with("FAILED_PLANS", 1).with("FAILED_SOLVERS", 1);
        EmulatedGpu.Run run = run(gpu.with("MEMORY", 12 * MIB), "agrees");
        assertThat(run.counter("peak_bytes")).isLessThan(8 * MIB);
    }

    @Test
    void runningOutOfMemoryHalvesTheBatch() {
        run(EmulatedGpu.require().with("OOM_ABOVE", 4 * MIB), "agrees");
    }

    @Test
    void whatCanNeverFitIsRefusedAndBothStreamsComeBack() {
        run(EmulatedGpu.require().with("OOM_ABOVE", 4 * MIB), "too large");
    }

    @Test
    void aLostDeviceFailsEveryCaller() {
        run(EmulatedGpu.require().with("LOST_AT", 40), "lost");
    }

    @Test
    void closingFinishesLaunchesAndRefusesWaitingWork() {
        run(EmulatedGpu.require(), "closing");
    }

    @Test
    void theDenseSolverAgreesWithTheRecursion() {
        run(EmulatedGpu.require(), "dense");
    }

    @Test
    void aSmallBatchIsNotPaddedToAWholeChunk() {
        assertThat(run(EmulatedGpu.require(), "small").counter("peak_bytes")).isLessThan(MIB / 4);
    }

    @Test
    void eachSystemsStatusIsChecked() {
        run(EmulatedGpu.require().with("SINGULAR_AT", 1), "singular");
    }

    private static EmulatedGpu.Run run(EmulatedGpu gpu, String scenario) {
        return gpu.runShared(CudaScenarios.class, scenario).assertClean();
    }
}
