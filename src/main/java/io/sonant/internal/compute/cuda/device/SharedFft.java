package io.sonant.internal.compute.cuda.device;

/** What a kernel needs to use the transform of {@code kernels/fft.cuh}. */
public final class SharedFft {
    private static final int LEAST_SIZE = 16;
    private static final int MOST_SIZE = 8192;
    private static final int POINTS_PER_THREAD = 16;

    private SharedFft() {}

    /** Whether it can make a real transform of this size, a power of two. Others take cuFFT. */
    public static boolean fits(int size) {
        return size >= LEAST_SIZE && size <= MOST_SIZE;
    }

    /** How many transforms a block makes side by side. */
    public static int teams(int size) {
        return Math.max(1, Kernel.WARP * POINTS_PER_THREAD / size);
    }

    /** Blocks of one team, or of as many as fill a warp. */
    public static Grid grid(int size, int blocks) {
        int team = size / POINTS_PER_THREAD;
        int threads = Math.max(Kernel.WARP, team);
        int buffer = POINTS_PER_THREAD * threads + 4;
        int roots = 2 * (team + team / 4);
        return new Grid(blocks, threads, buffer + roots);
    }
}
