package io.sonant.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.testing.EmulatedGpu;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EmulatorStrictnessTest {
    private static EmulatedGpu.Run mistakes;
    private static EmulatedGpu.Run correctUses;

    /** Not before all: Maven would drop the tests of a skipped class from its report. */
    @BeforeEach
    void runScenariosOnce() {
        EmulatedGpu gpu = EmulatedGpu.require().with("DEVICES", 64);
        if (correctUses == null) {
            mistakes = Scenario.runToExit(gpu, Mistake.values());
            correctUses = Scenario.runAll(gpu, CorrectUse.values());
        }
    }

    @ParameterizedTest
    @EnumSource
    void catches(Mistake mistake) {
        assertThat(mistake.transcript(mistakes).lines())
                .hasSize(2)
                .contains("status " + mistake.status)
                .anySatisfy(
                        line -> assertThat(line).startsWith("emulated-gpu: ").contains(mistake.finding));
    }

    @ParameterizedTest
    @EnumSource
    void accepts(CorrectUse use) {
        assertThat(use.transcript(correctUses)).isEqualTo("status 0");
    }

    @Test
    void onlyFindingsFailAProcessThatIgnoresThem() {
        correctUses.assertClean();
        assertThat(mistakes.status()).isEqualTo(70);
        assertThat(mistakes.counter("violations")).isEqualTo(Mistake.values().length - 1);
    }

    @Test
    void aRestartReportsLeaksAndForgetsThem() {
        assertThat(Scenario.runAll(EmulatedGpu.require(), Mistake.LEAK).findings())
                .hasSize(1);
        EmulatedGpu.Run next = Scenario.runAll(EmulatedGpu.require(), CorrectUse.BARRIERS);
        assertThat(next.assertClean().counter("live_objects")).isZero();
    }

    @Test
    void aLeakAloneFailsTheProcess() {
        EmulatedGpu.Run run = Scenario.runToExit(EmulatedGpu.require(), Mistake.LEAK);
        assertThat(run.status()).isEqualTo(70);
        assertThat(run.counter("live_objects")).isEqualTo(1);
    }
}
