package io.sonant.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.testing.EmulatedGpu;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EmulatorArithmeticTest {
    @ParameterizedTest
    @EnumSource
    void agreesWithTheJdk(Computation computation) {
        EmulatedGpu.Run run = Scenario.runAll(EmulatedGpu.require(), computation);
        assertThat(computation.transcript(run)).isEqualTo("status 0");
        run.assertClean();
    }
}
