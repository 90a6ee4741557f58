package io.sonant.bench;

/** The headline speeds, each beside its peer in the same run: {@link KernelBench}, then {@link ProcessBench}. */
public final class SpeedBench {
    private SpeedBench() {}

    public static void main(String[] arguments) {
        KernelBench.main(arguments);
        ProcessBench.main(arguments);
    }
}
