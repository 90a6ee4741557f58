package io.sonant.emulator;

import io.sonant.testing.EmulatedGpu;
import java.util.Arrays;
import java.util.stream.Stream;
import jcuda.driver.JCudaDriver;

/** Steps to run in a child JVM. Errors are sticky, so each scenario of a run has a device of its own. */
interface Scenario {
    String HEADING = "scenario ";

    String name();

    void run(Probe probe);

    static EmulatedGpu.Run runAll(EmulatedGpu gpu, Scenario... scenarios) {
        return gpu.runShared(Scenario.class, names(scenarios));
    }

    /** In a process of their own, whose exit status is the emulator's verdict. */
    static EmulatedGpu.Run runToExit(EmulatedGpu gpu, Scenario... scenarios) {
        return gpu.runJava(Scenario.class, names(scenarios));
    }

    private static String[] names(Scenario... scenarios) {
        return Arrays.stream(scenarios).map(Scenario::name).toArray(String[]::new);
    }

    /** What the scenario printed: the emulator's findings, and "status N" for the call that failed or 0. */
    default String transcript(EmulatedGpu.Run run) {
        return Arrays.stream(run.err().split(HEADING))
                .filter(part -> part.startsWith(name() + "\n"))
                .map(part -> part.substring(name().length()).strip())
                .findFirst()
                .orElseThrow(() -> new AssertionError(name() + " did not run:\n" + run.out() + run.err()));
    }

    static void main(String[] names) {
        for (int device = 0; device < names.length; device++) {
            String name = names[device];
            System.err.println(HEADING + name);
            try (Probe probe = new Probe(device)) {
                Stream.<Scenario[]>of(Mistake.values(), CorrectUse.values(), Computation.values())
                        .flatMap(Arrays::stream)
                        .filter(scenario -> scenario.name().equals(name))
                        .findFirst()
                        .orElseThrow()
                        .run(probe);
                Probe.check(JCudaDriver.cuCtxSynchronize());
                System.err.println("status 0");
            } catch (Probe.Failed | AssertionError e) {
                System.err.println(e.getMessage());
            }
        }
    }
}
