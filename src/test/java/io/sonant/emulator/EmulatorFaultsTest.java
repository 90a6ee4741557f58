package io.sonant.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.testing.EmulatedGpu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmulatorFaultsTest {
    @ParameterizedTest
    @CsvSource({
        "DEVICES, 0, BARRIERS, status 100",
        "DRIVER_VERSION, 10020, BARRIERS, status 222",
        "COMPUTE, 50, BARRIERS, status 218",
        "LOAD_STATUS, 221, BARRIERS, status 221",
        "FAILED_TRANSFORMS, 1, TRANSFORMS, status 6",
        "WRONG_TRANSFORMS, 1, TRANSFORMS, Expecting",
        "OOM_ABOVE, 1023, BARRIERS, status 2",
        "OOM_AT, 2, TRANSFORMS, status 2",
        "LOST_AT, 1, BARRIERS, status 719",
        "WRONG_RESULTS, 1, BARRIERS, but was",
        "SINGULAR_AT, 0, SOLVER, zero pivot"
    })
    void anInjectedFaultReachesTheProgramAndIsNoFinding(String setting, int value, CorrectUse use, String seen) {
        EmulatedGpu.Run run = Scenario.runAll(EmulatedGpu.require().with(setting, value), use);
        run.assertClean();
        assertThat(use.transcript(run)).contains(seen);
    }

    @Test
    void countsLaunchesAndBytes() {
        EmulatedGpu.Run run = Scenario.runAll(EmulatedGpu.require().with("MEMORY", 1024), CorrectUse.BARRIERS);
        assertThat(run.assertClean().counters())
                .containsEntry("launches", 1L)
                .containsEntry("launches.reverse", 1L)
                .containsEntry("bytes_up", 1024L)
                .containsEntry("bytes_down", 1024L)
                .containsEntry("peak_bytes", 1024L)
                .containsEntry("live_objects", 0L);
    }

    /** Each launch has one store and one load in shared memory, and one store in device memory. */
    @Test
    void countsWhatTheProgrammingGuidePredictsForStrides() {
        assertThat(Scenario.runAll(EmulatedGpu.require(), CorrectUse.STRIDES)
                        .assertClean()
                        .counters())
                // A stride of 32 words stays in one bank, and an odd one visits all.
                .containsEntry("bank_conflicts.strided", 2L * 31)
                // With a stride of two pairs, each half of the warp uses half of the banks twice.
                .containsEntry("bank_conflicts.strided_pairs", 2L * 2)
                .containsEntry("bank_conflicts", 66L)
                .containsEntry("global_sectors.strided", 32L + 12 + 4)
                .containsEntry("global_sectors.strided_pairs", 16L + 8)
                .containsEntry("uncoalesced_accesses", 3L)
                .containsEntry("global_bytes", 32L * (3 * 4 + 2 * 8))
                .containsEntry("barriers", 5L)
                .containsEntry("instructions.strided", 3 * instructionsOf("strided"))
                .containsEntry("thread_instructions.strided", 3 * 32 * instructionsOf("strided"))
                .containsEntry("compilations", 0L);
    }

    @Test
    void lanesThatHavePartedMeetAgain() {
        assertThat(Scenario.runAll(EmulatedGpu.require(), CorrectUse.STRAGGLERS).counters())
                .containsEntry("global_accesses", 1L);
    }

    @Test
    void replaySkipsOnlyWorkThatHasBeenDoneBefore() {
        EmulatedGpu.Run run = Scenario.runAll(EmulatedGpu.require().with("REPLAY", 1), CorrectUse.REPEATS);
        assertThat(CorrectUse.REPEATS.transcript(run.assertClean())).isEqualTo("status 0");
        assertThat(run.counters()).containsEntry("replays", 1L).containsEntry("global_bytes", 2L * 2 * 256);
    }

    @Test
    void theDriverCanBeOfferedAlone() {
        EmulatedGpu gpu = EmulatedGpu.require().with("DRIVER_ONLY", 1);
        assertThat(gpu.run("sh", "-c", "cd ${LD_LIBRARY_PATH%%:*} && ls lib*").out())
                .isEqualTo("libcuda.so.1\n");
        assertThat(gpu.with("DRIVER_ONLY", "yes").run("true").status()).isEqualTo(2);
    }

    @Test
    void theWrapperKeepsTheStatusAndHasItsOwnCache() {
        EmulatedGpu.Run run = EmulatedGpu.require()
                .env("SONANT_CACHE_DIR", "real")
                .run("sh", "-c", "cd / && echo $SONANT_CACHE_DIR && exit 3");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).startsWith("/").contains("target/emulated-gpu/");
    }

    private static long instructionsOf(String kernel) {
        String ptx = Probe.resource("ptx/probes.ptx");
        return ptx.substring(ptx.indexOf(".entry " + kernel + "("))
                .lines()
                .takeWhile(line -> !line.equals("}"))
                .filter(line -> line.matches("\t[a-z].*;"))
                .count();
    }
}
