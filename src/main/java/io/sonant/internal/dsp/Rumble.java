package io.sonant.internal.dsp;

import io.sonant.internal.simd.sound.SplineKernels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * The offset and rumble of a sound: the slow curve that lies under it. A window of a few periods cannot tell that from
 * a voice's lowest harmonics, so it is taken out before analysis. It is the cubic B-spline with the coefficients c that
 * minimise
 *
 * <pre>
 * sum of (x[n] - spline(n))^2 / spacing + STIFFNESS * sum of (the 6th difference of c)^2
 * </pre>
 *
 * Away from the ends, x - spline has no delay and a gain close to 1 / (1 + (cutoff / f)^12). At the ends, where a
 * filter would ring on the step to silence, the spline simply follows the offset and the rumble to the last sample.
 * Digital silence, with or without an offset, becomes exactly 0. The spline's tails and its rounding would sound there.
 */
public final class Rumble {
    private static final int ORDER = 6;

    /** Knots in one period of the cut-off. */
    private static final int KNOTS_PER_CYCLE = 8;

    /** Equals the spline's own gain at the cut-off, sinc(1/8)^8, over that of the differences, (2 sin(pi/8))^12. */
    private static final double STIFFNESS = 20.1;

    /** From this row on, the rows of the factor no longer change, until the other end comes near. */
    private static final int SETTLED_ROW = 128;

    /** The spline's tails end here, under any envelope's floor, rather than die away through the slow subnormals. */
    private static final double NEGLIGIBLE = 1e-15;

    private static final int TERMS = 4;
    private static final int BLOCK_PIECES = 256;

    private final long length;
    private final int spacing;
    private final int pieces;

    /** [TERMS][spacing, and zeros to a whole vector]: the weight of coefficient p + term at each sample of piece p. */
    private final float[][] basis;

    private final double[] coefficients;

    /** The pieces in which the sound does not change. */
    private final BitSet flat = new BitSet();

    private Rumble(Signal signal, double cutoffHz) {
        length = signal.length();
        spacing = (int) Math.round(signal.rate() / (KNOTS_PER_CYCLE * cutoffHz));
        pieces = Math.toIntExact((length - 1) / spacing + 1);
        basis = new float[TERMS][(spacing + SplineKernels.SUMS - 1) & -SplineKernels.SUMS];
        for (int n = 0; n < spacing; n++) {
            double t = (n + 0.5) / spacing;
            double u = 1 - t;
            basis[0][n] = (float) (u * u * u / 6);
            basis[1][n] = (float) (2.0 / 3 - t * t * (1 - t / 2));
            basis[2][n] = (float) (2.0 / 3 - u * u * (1 - u / 2));
            basis[3][n] = (float) (t * t * t / 6);
        }
        coefficients = projections(signal);
        solve(factor(), coefficients);
        // A square wave is flat too, but for less than a cycle of the cut-off.
        for (int from = flat.nextSetBit(0), to; from >= 0; from = flat.nextSetBit(to)) {
            to = flat.nextClearBit(from);
            flat.set(from, to, to - from >= KNOTS_PER_CYCLE || to - from == pieces);
        }
    }

    /** A view of a sound without what lies under a cut-off. It reads the whole sound once, and owns nothing. */
    public static Signal remove(Signal signal, double cutoffHz) {
        return signal.length() == 0 ? signal : signal.edited(new Rumble(signal, cutoffHz)::subtract);
    }

    private void subtract(long start, float[] target, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, target.length);
        float[] local = new float[TERMS];
        long end = Math.min(length, start + count);
        long position = Math.max(0, start);
        for (int piece = (int) (position / spacing); position < end; piece++) {
            long origin = (long) piece * spacing;
            int to = (int) Math.min(spacing, end - origin);
            for (int term = 0; term < TERMS; term++) {
                local[term] = (float) coefficients[piece + term];
            }
            SplineKernels.BEST.subtract(
                    basis, local, target, offset + (int) (origin - start), (int) (position - origin), to);
            if (flat.get(piece)) {
                Arrays.fill(target, offset + (int) (position - start), offset + (int) (origin - start) + to, 0);
            }
            position = origin + to;
        }
    }

    private static boolean isFlat(float[] samples, int from, int count) {
        int n = 1;
        while (n < count && samples[from + n] == samples[from]) {
            n++;
        }
        return n == count;
    }

    /** The right side of the normal equations. */
    private double[] projections(Signal signal) {
        double[] sums = new double[pieces + TERMS - 1];
        float[] block = new float[Math.min(pieces, BLOCK_PIECES) * spacing + SplineKernels.SUMS];
        float[][] partial = new float[TERMS][SplineKernels.SUMS];
        for (int piece = 0; piece < pieces; piece++) {
            if (piece % BLOCK_PIECES == 0) {
                signal.read((long) piece * spacing, block, 0, block.length);
            }
            if (isFlat(
                    block, piece % BLOCK_PIECES * spacing, (int) Math.min(spacing, length - (long) piece * spacing))) {
                flat.set(piece);
            }
            SplineKernels.BEST.project(basis, block, piece % BLOCK_PIECES * spacing, partial);
            for (int term = 0; term < TERMS; term++) {
                sums[piece + term] += (double) total(partial[term]) / spacing;
            }
        }
        return sums;
    }

    private static float total(float[] partial) {
        float total = 0;
        for (int i = 0; i < SplineKernels.SUMS; i += 4) {
            total += (partial[i] + partial[i + 1]) + (partial[i + 2] + partial[i + 3]);
        }
        return total;
    }

    /** The Cholesky factor of the banded normal equations. Element j of row i is that of column i - j. */
    private double[][] factor() {
        // Differences leave a polynomial free, which in a very short sound could follow the voice itself. So that gets
        // a lower order and a stiffer spline, down to its mean alone.
        int order = Math.max(1, Math.min(ORDER, pieces / KNOTS_PER_CYCLE));
        double stiffness = STIFFNESS * Math.pow(10, ORDER - order);
        double[] difference = difference(order);
        double[][] whole = products(spacing);
        double[][] last = products((int) (length - (pieces - 1L) * spacing));
        double[][] rows = new double[coefficients.length][];
        for (int i = 0; i < rows.length; i++) {
            if (i > SETTLED_ROW && i < rows.length - 1 - ORDER) {
                rows[i] = rows[i - 1];
                continue;
            }
            double[] row = new double[ORDER + 1];
            rows[i] = row;
            for (int j = Math.min(i, ORDER); j >= 0; j--) {
                double sum = 0;
                for (int term = j; term < TERMS; term++) {
                    int piece = i - term;
                    sum += piece < 0 || piece >= pieces ? 0 : (piece < pieces - 1 ? whole : last)[term][term - j];
                }
                for (int term = j; term < difference.length; term++) {
                    boolean fits = i >= term && i - term + difference.length <= rows.length;
                    sum += fits ? stiffness * difference[term] * difference[term - j] : 0;
                }
                for (int k = j + 1; k <= Math.min(i, ORDER); k++) {
                    sum -= row[k] * rows[i - j][k - j];
                }
                row[j] = j == 0 ? Math.sqrt(sum) : sum / rows[i - j][0];
            }
        }
        return rows;
    }

    /** The sums of each two terms' products over the first samples of a piece, divided by the spacing. */
    private double[][] products(int samples) {
        double[][] sums = new double[TERMS][TERMS];
        for (int a = 0; a < TERMS; a++) {
            for (int b = 0; b <= a; b++) {
                for (int n = 0; n < samples; n++) {
                    sums[a][b] += (double) basis[a][n] * basis[b][n];
                }
                sums[a][b] /= spacing;
            }
        }
        return sums;
    }

    private static double[] difference(int order) {
        double[] weights = new double[order + 1];
        weights[0] = 1;
        for (int k = 1; k <= order; k++) {
            weights[k] = -weights[k - 1] * (order - k + 1) / k;
        }
        return weights;
    }

    /** Substitutes forwards and back, in place. */
    private static void solve(double[][] rows, double[] x) {
        for (int i = 0; i < x.length; i++) {
            double sum = x[i];
            for (int j = Math.min(i, ORDER); j > 0; j--) {
                sum -= rows[i][j] * x[i - j];
            }
            x[i] = Math.abs(sum) < NEGLIGIBLE ? 0 : sum * (1 / rows[i][0]);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            double sum = x[i];
            for (int j = Math.min(x.length - 1 - i, ORDER); j > 0; j--) {
                sum -= rows[i + j][j] * x[i + j];
            }
            x[i] = Math.abs(sum) < NEGLIGIBLE ? 0 : sum * (1 / rows[i][0]);
        }
    }
}
