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

    @Test
    void theWrapperKeepsTheStatusAndHasItsOwnCache() {
        EmulatedGpu.Run run = EmulatedGpu.require()
                .env("SONANT_CACHE_DIR", "real")
                .run("sh", "-c", "cd / && echo $SONANT_CACHE_DIR && exit 3");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).startsWith("/").contains("target/emulated-gpu/");
    }
}
