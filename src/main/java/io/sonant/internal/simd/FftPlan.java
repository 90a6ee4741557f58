package io.sonant.internal.simd;

import java.util.ArrayList;
import java.util.List;

/**
 * The order of work for a real FFT of {@code size} points.
 *
 * <p>Bin k is the input, read as a polynomial, at z = W^k with W = exp(-2 pi i / size). The bins k = r (mod R) need
 * only its remainder modulo z^M - W^(r M), with M = size / R: a block. A radix-4 pass splits a block into four, with
 * one set of twiddles for the whole block. Two things make this fast for short windows. An input of a few times M
 * samples gives each block of M almost directly, so the passes above M are never run. And since the input is real,
 * the blocks r and R - r are conjugates, so only one of them is.
 */
final class FftPlan {
    /** An input is at most this many blocks long. */
    static final int MAX_TERMS = 4;

    /** Values for each block. The negated ones save an instruction: Java has no vector multiply-subtract. */
    static final int TWIDDLES = 9;

    /** Blocks up to this size, 32 KiB as a tile, fit the first-level cache and are finished level by level. */
    private static final int CACHED_BLOCK = 256;

    final int blockSize;
    final List<Branch> branches = new ArrayList<>();

    private final int size;
    private final float[] cosines;

    /**
     * The blocks r and R/2 - r, which are folded from the input together, and all that follows from them.
     *
     * @param powers the powers of W^(r M) from 0 on, as pairs of real and imaginary part
     */
    record Branch(float[] powers, Pass[] passes) {}

    /**
     * Neighbouring blocks of one size.
     *
     * @param start the first element in the work tile
     * @param quarter a quarter of a block's size; 1 in a last pass
     * @param twiddles w, w^2 and w^3 for each block, as pairs of real and imaginary part, then the negated imaginary parts
     * @param bins in a last pass, four bins for each block; the last two hold the conjugate of their result
     */
    record Pass(int start, int quarter, float[] twiddles, int[] bins) {
        int blocks() {
            return twiddles.length / TWIDDLES;
        }
    }

    /** {@code blockSize} is a power of four, from 4 to half the size. */
    FftPlan(int size, int blockSize) {
        this.size = size;
        this.blockSize = blockSize;
        this.cosines = cosines(size);
        int half = size / blockSize / 2;
        for (int residue = 0; 2 * residue <= half; residue++) {
            List<Pass> passes = new ArrayList<>();
            descend(0, blockSize, residue, passes);
            if (half - residue != residue) {
                descend(blockSize, blockSize, half - residue, passes);
            }
            float[] powers = new float[2 * MAX_TERMS];
            for (int j = 0; j < MAX_TERMS; j++) {
                powers[2 * j] = cosines[(residue * blockSize * j) & (size - 1)];
                powers[2 * j + 1] = cosines[(residue * blockSize * j + size / 4) & (size - 1)];
            }
            branches.add(new Branch(powers, passes.toArray(new Pass[0])));
        }
    }

    private void descend(int start, int block, int residue, List<Pass> passes) {
        int modulus = size / block;
        int needed = residue == 0 ? 3 : 2 * residue == modulus ? 2 : 4;
        if (block <= 16 || (block <= CACHED_BLOCK && needed == 4)) {
            finishByLevels(start, block, residue, passes);
            return;
        }
        passes.add(new Pass(start, block / 4, powers(new int[] {residue}, block / 4), new int[0]));
        for (int child = 0; child < needed; child++) {
            descend(start + child * block / 4, block / 4, residue + child * modulus, passes);
        }
    }

    private void finishByLevels(int start, int firstBlock, int residue, List<Pass> passes) {
        int[] residues = {residue};
        for (int block = firstBlock; block > 4; block /= 4) {
            passes.add(new Pass(start, block / 4, powers(residues, block / 4), new int[0]));
            residues = children(residues, size / block);
        }
        int[] lastBins = children(residues, size / 4);
        for (int i = 0; i < lastBins.length; i++) {
            lastBins[i] = Math.min(lastBins[i], size - lastBins[i]);
        }
        passes.add(new Pass(start, 1, powers(residues, 1), lastBins));
    }

    private static int[] children(int[] residues, int modulus) {
        int[] children = new int[4 * residues.length];
        for (int i = 0; i < children.length; i++) {
            children[i] = residues[i / 4] + i % 4 * modulus;
        }
        return children;
    }

    /** The first three powers of W^(residue * step), for each residue. */
    private float[] powers(int[] residues, int step) {
        float[] powers = new float[TWIDDLES * residues.length];
        for (int block = 0; block < residues.length; block++) {
            for (int n = 0; n < 3; n++) {
                int exponent = residues[block] * step * (n + 1);
                float imaginary = cosines[(exponent + size / 4) & (size - 1)];
                powers[TWIDDLES * block + 2 * n] = cosines[exponent & (size - 1)];
                powers[TWIDDLES * block + 2 * n + 1] = imaginary;
                powers[TWIDDLES * block + 6 + n] = -imaginary;
            }
        }
        return powers;
    }

    private static float[] cosines(int size) {
        float[] cosines = new float[size];
        for (int i = 0; i < size / 4; i++) {
            float value = (float) Math.cos(2 * Math.PI * i / size);
            cosines[i] = value;
            cosines[(size - i) % size] = value;
            cosines[size / 2 - i] = -value;
            cosines[size / 2 + i] = -value;
        }
        return cosines;
    }
}
