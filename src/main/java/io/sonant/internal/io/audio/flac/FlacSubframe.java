package io.sonant.internal.io.audio.flac;

import java.io.EOFException;
import java.util.Arrays;

/**
 * Decodes one channel of a FLAC frame: s[n] = residual[n] + (sum over j of c[j] s[n - 1 - j] >> shift). Samples are
 * longs, because sums overflow 32 bits and the side channel of 32-bit stereo has 33.
 */
final class FlacSubframe {
    /** Samples start at this index, so that the unrolled predictor can reach back past a lower order's warm-up. */
    static final int START = 12;

    private static final int MAX_ORDER = 32;
    private static final long[][] FIXED_PREDICTORS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    private final FlacBits bits;
    private final long[] coefficients = new long[MAX_ORDER];

    FlacSubframe(FlacBits bits) {
        this.bits = bits;
    }

    /** Reads {@code count} samples of {@code depth} bits. False if the bits are not a subframe. */
    boolean read(long[] samples, int count, int depth) throws EOFException {
        int type = bits.unsigned(7);
        int wasted = bits.unsigned(1) == 0 ? 0 : bits.unary() + 1;
        int end = START + count;
        if (wasted >= depth) {
            return false;
        }
        if (type == 0) {
            Arrays.fill(samples, START, end, bits.signed(depth - wasted));
        } else if (type == 1) {
            readVerbatim(samples, START, end, depth - wasted);
        } else if (!readPredicted(type, samples, count, depth - wasted)) {
            return false;
        }
        for (int i = START; wasted > 0 && i < end; i++) {
            samples[i] <<= wasted;
        }
        return true;
    }

    private boolean readPredicted(int type, long[] samples, int count, int depth) throws EOFException {
        boolean fixed = type >= 8 && type <= 12;
        int order = fixed ? type - 8 : type - 31;
        if ((!fixed && (order < 1 || order > MAX_ORDER)) || order > count) {
            return false;
        }
        readVerbatim(samples, START, START + order, depth);
        Arrays.fill(coefficients, 0);
        int shift = 0;
        if (fixed) {
            System.arraycopy(FIXED_PREDICTORS[order], 0, coefficients, 0, order);
        } else {
            int precision = bits.unsigned(4) + 1;
            shift = (int) bits.signed(5);
            readVerbatim(coefficients, 0, order, precision);
        }
        if (shift < 0 || !readResidual(samples, count, order)) {
            return false;
        }
        if (order <= START) {
            predictUnrolled(samples, START + order, START + count, shift);
        } else {
            predict(samples, order, START + count, shift);
        }
        return true;
    }

    private void readVerbatim(long[] target, int from, int to, int depth) throws EOFException {
        for (int i = from; i < to; i++) {
            target[i] = bits.signed(depth);
        }
    }

    private boolean readResidual(long[] samples, int count, int order) throws EOFException {
        int method = bits.unsigned(2);
        int partitions = 1 << bits.unsigned(4);
        int size = count / partitions;
        if (method > 1 || count % partitions != 0 || size < order) {
            return false;
        }
        int escape = method == 0 ? 15 : 31;
        int from = START + order;
        for (int to = START + size; to <= START + count; to += size) {
            int parameter = bits.unsigned(4 + method);
            if (parameter == escape) {
                readVerbatim(samples, from, to, bits.unsigned(5));
            } else {
                bits.rice(parameter, samples, from, to);
            }
            from = to;
        }
        return true;
    }

    private void predict(long[] samples, int order, int end, int shift) {
        for (int i = START + order; i < end; i++) {
            long sum = 0;
            for (int j = order - 1; j >= 0; j--) {
                sum += coefficients[j] * samples[i - 1 - j];
            }
            samples[i] += sum >> shift;
        }
    }

    /** Orders up to 12, which is all that usual encoders write. Only the newest term waits for the sample before. */
    private void predictUnrolled(long[] s, int from, int end, int shift) {
        long[] c = coefficients;
        long last = s[from - 1];
        for (int i = from; i < end; i++) {
            long oldest = c[11] * s[i - 12] + c[10] * s[i - 11] + c[9] * s[i - 10] + c[8] * s[i - 9];
            long older = c[7] * s[i - 8] + c[6] * s[i - 7] + c[5] * s[i - 6] + c[4] * s[i - 5];
            long sum = oldest + older + c[3] * s[i - 4] + c[2] * s[i - 3] + c[1] * s[i - 2];
            last = s[i] + ((sum + c[0] * last) >> shift);
            s[i] = last;
        }
    }
}
