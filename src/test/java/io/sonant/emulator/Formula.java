package io.sonant.emulator;

import static java.lang.Integer.toUnsignedLong;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.stream.IntStream;

/** The results of the kernels in {@code formulas.cu}, in their order, from the JDK's arithmetic. */
final class Formula {
    private Formula() {}

    static long[] words(long first, long second, long third) {
        int a = (int) first;
        int b = (int) second;
        int c = (int) third;
        long pair = (long) b << 32 | toUnsignedLong(a);
        return new long[] {
            a * b + c,
            (long) a * b >> 32,
            toUnsignedLong(a) * toUnsignedLong(b) >>> 32,
            (long) a * b,
            toUnsignedLong(a) * toUnsignedLong(b),
            b > 0 ? a / b : 0,
            b < -1 ? a % b : 0,
            b != 0 ? toUnsignedLong(a) / toUnsignedLong(b) : 0,
            a / 7,
            toUnsignedLong(a) % 1000,
            Math.min(a, b),
            Math.max(toUnsignedLong(a), toUnsignedLong(b)),
            Math.abs(a | 1),
            toUnsignedLong((int) (Math.abs((long) a - b) + c)),
            (a << 8 >> 8) * (b << 8 >> 8),
            a << b,
            a >> b,
            toUnsignedLong(a >>> b),
            (a & b) ^ (~a | c),
            a >> 5 & 0x7ff,
            a << 7 >> 20,
            Integer.bitCount(a),
            Integer.numberOfLeadingZeros(a),
            a == 0 ? 0 : Integer.numberOfTrailingZeros(a) + 1,
            toUnsignedLong(Integer.reverse(a)),
            IntStream.range(0, 4)
                    .mapToLong(at -> (pair >> 8 * (c >> 4 * at & 7) & 0xff) << 8 * at)
                    .sum(),
            pair << (c & 31) >>> 32,
            toUnsignedLong((int) (pair >>> Math.min(toUnsignedLong(c), 32))),
            truth((a < b && Integer.compareUnsigned(b, c) >= 0) != (a == c)),
            (byte) (a + b),
            (char) (a * 3),
            (short) a / 7,
            truth((short) a < (short) b),
            (a & 0xff) >> 3
        };
    }

    static long[] longs(long a, long b, long c) {
        return new long[] {
            a * b - c,
            Math.multiplyHigh(a, b),
            unsigned(a).multiply(unsigned(b)).shiftRight(64).longValue(),
            b > 0 ? a / b : 0,
            b != 0 ? Long.remainderUnsigned(a, b) : 0,
            Math.max(a, b),
            unsigned(a).min(unsigned(b)).longValue(),
            a << b,
            a >> b,
            a >>> b,
            Long.bitCount(a),
            Long.numberOfLeadingZeros(a),
            Long.reverse(a),
            (int) a,
            Float.floatToIntBits((float) a),
            Double.doubleToLongBits(unsigned(a).doubleValue())
        };
    }

    static double[] floats(double first, double second, double third) {
        float a = (float) first;
        float b = (float) second;
        float c = (float) third;
        return new double[] {
            a + b,
            a - b,
            a * b,
            Math.fma(a, b, c),
            a / b,
            1 / a,
            (float) Math.sqrt(a),
            -Math.abs(a),
            Math.copySign(a, b),
            least(a, b),
            -least(-a, -b),
            a > 0 ? Math.min(a, 1) : 0,
            Math.floor(a),
            Math.ceil(a),
            a < 0 ? Math.ceil(a) : Math.floor(a),
            Math.rint(a),
            (int) a,
            (int) Math.rint(a),
            (double) Math.max(0, Math.min((long) Math.floor(a), 0xffffffffL)),
            (double) (long) Math.ceil(a),
            truth(a < b),
            truth(!(a <= b)),
            truth(a != b),
            truth(a >= b || b > c),
            truth(Float.isNaN(a)),
            truth(Float.isInfinite(a))
        };
    }

    static double[] doubles(double a, double b, double c) {
        long mixed = Double.doubleToLongBits(a) >> 32 << 32 | Double.doubleToLongBits(b) << 32 >>> 32;
        return new double[] {
            a + b,
            a * b,
            Math.fma(a, b, c),
            a / b,
            Math.sqrt(a),
            least(a, b),
            Math.floor(a),
            Math.rint(a),
            (float) a,
            (int) a,
            truth(a > b),
            Double.longBitsToDouble(mixed)
        };
    }

    static double[] rounded(double a, double b, double c) {
        BigDecimal x = new BigDecimal(a);
        BigDecimal y = new BigDecimal(b);
        BigDecimal product = x.multiply(y);
        int whole = (int) (a * 0x1p20) * 64 + 63;
        return new double[] {
            down(x.add(y)),
            -down(x.add(y).negate()),
            product.signum() * down(product.abs()),
            down(product.add(new BigDecimal(c))),
            -down(x.divide(y, MathContext.DECIMAL128).negate()),
            down(x.abs().sqrt(MathContext.DECIMAL128)),
            -down(product.negate()),
            Integer.signum(whole) * down(BigDecimal.valueOf(Math.abs(whole))),
            (float) a + (float) b
        };
    }

    static double[] approximate(double a, double b, double c) {
        double size = Math.abs(a);
        return new double[] {
            Math.sin(a / 4),
            Math.cos(a / 4),
            Math.log(size) / Math.log(2),
            Math.exp(a / 4),
            Math.pow(2, a),
            a / b,
            1 / Math.sqrt(size)
        };
    }

    static double[] floatLibrary(double a, double b, double c) {
        double size = Math.abs(a);
        return new double[] {
            Math.sin(a),
            Math.cos(a * 0x1p40),
            Math.sin(Math.PI * a),
            Math.exp(a),
            Math.log(size),
            Math.pow(size, b),
            Math.atan2(a, b),
            a % b
        };
    }

    static double[] doubleLibrary(double a, double b, double c) {
        double size = Math.abs(a);
        return new double[] {
            Math.sin(a * 0x1p200), Math.exp(a), Math.log(size), Math.pow(size, b), Math.atan2(a, b), 1 / Math.sqrt(size)
        };
    }

    static long[] control(long a, long b, long c) {
        int from = (int) a & 1023;
        int which = (int) a & 255;
        return new long[] {
            collatzSteps(from + 1, b & 127),
            IntStream.range(from + 2, from + ((int) b & 63))
                    .filter(n -> BigInteger.valueOf(n).isProbablePrime(40))
                    .limit(9)
                    .count(),
            IntStream.range(0, 8).map(at -> (int) a >> 4 * at & 15).sorted().toArray()[(int) b & 7],
            which % 3 == 0 ? -(which % 4) * (which % 4) : (b & 255) + (which % 3 == 1 ? 1 + which % 2 : 0),
            collatzSteps((c & 63) + 1, 200)
        };
    }

    private static long collatzSteps(long start, long most) {
        long n = start;
        int steps = 0;
        for (; n != 1 && steps < most; steps++) {
            n = n % 2 == 1 ? 3 * n + 1 : n / 2;
        }
        return n == 1 ? steps : -n;
    }

    /** The largest float that is no greater. */
    private static float down(BigDecimal exact) {
        float value = Math.nextUp(exact.floatValue());
        while (new BigDecimal(value).compareTo(exact) > 0) {
            value = Math.nextDown(value);
        }
        return value;
    }

    private static double least(double a, double b) {
        return Double.isNaN(a) ? b : Double.isNaN(b) ? a : Math.min(a, b);
    }

    private static BigInteger unsigned(long bits) {
        return new BigInteger(Long.toUnsignedString(bits));
    }

    private static int truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
