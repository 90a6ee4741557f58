package io.sonant.internal.compute.cuda.device;

/**
 * The shape of a kernel's launch.
 *
 * @param blocks how many blocks it has work for; it gets no more than fill the device, and loops over the rest
 * @param threads in a block
 * @param sharedWords the 4-byte words of dynamic shared memory for each block
 */
public record Grid(int blocks, int threads, int sharedWords) {
    /** Of the 48 KiB that a block can have on every card, what the kernels' small static arrays leave. */
    public static final int MOST_SHARED_WORDS = 48 * 256 - 64;

    /** Blocks of the usual size, with no dynamic shared memory. */
    public static Grid of(int blocks) {
        return new Grid(blocks, Kernel.BLOCK, 0);
    }

    /** The same with more shared memory. */
    public Grid plusShared(int words) {
        return new Grid(blocks, threads, sharedWords + words);
    }
}
