package io.sonant.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.sonant.testing.ChildJvm;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimdTest {
    /** Prints whether the kernels fuse, and whether the JVM says that it has the instruction. */
    static final class Probe {
        public static void main(String[] arguments) {
            float justOverOne = Math.nextUp(1f);
            boolean fused = Simd.fma(justOverOne, justOverOne, -(justOverOne * justOverOne)) != 0;
            String flag = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseFMA")
                    .getValue();
            System.out.println("fused=" + fused + " instruction=" + flag);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:-UseFMA", "-Xint", "-Xmixed"})
    void kernelsFuseExactlyWhereTheJvmHasTheInstruction(String option) {
        assertThat(ChildJvm.run(List.of("-Dsonant.simd=off", option), Probe.class)
                        .output())
                .containsPattern("fused=(true|false) instruction=\\1");
    }
}
