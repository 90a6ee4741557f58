package io.sonant.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape of all kernels. Only vector kernels may touch this class: it needs the vector module. */
public final class VectorLanes {
    /** The widest shape that the processor has, up to a tile's row. */
    public static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() > Tiles.LANES
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;

    /** Floats in a vector; it divides {@link Tiles#LANES}. */
    public static final int WIDTH = FLOATS.length();

    /**
     * Larger than any index. An index masked with it cannot overflow, so the compiler folds constants into addresses;
     * and a loop that steps through it is not unrolled, which only costs time at these few iterations.
     */
    public static final int INDEX = (1 << 26) - 1;

    static {
        useEveryOperator();
    }

    private VectorLanes() {}

    /**
     * The API looks each operator up once. If that happens after its look-up was compiled, it leaves traps in a profile that
     * every kernel inherits, and a large kernel is then compiled with boxed vectors for good: ten times slower.
     */
    private static void useEveryOperator() {
        DoubleVector wide = DoubleVector.zero(DoubleVector.SPECIES_PREFERRED);
        wide.add(wide).sub(wide).mul(wide).fma(wide, wide);
        FloatVector x = all(1);
        IntVector bits = x.add(x)
                .sub(x)
                .mul(x)
                .div(x)
                .max(x)
                .min(x)
                .fma(x, x)
                .neg()
                .abs()
                .sqrt()
                .reinterpretAsInts();
        bits.add(bits)
                .sub(bits)
                .max(bits)
                .min(bits)
                .lanewise(VectorOperators.ASHR, 1)
                .lanewise(VectorOperators.LSHL, 1);
    }

    /** The vector at an index. */
    public static FloatVector load(float[] array, int index) {
        return FloatVector.fromArray(FLOATS, array, index);
    }

    /** A value in every lane. The API's overloads for scalars do the same through far more code to inline. */
    public static FloatVector all(float value) {
        return FloatVector.broadcast(FLOATS, value);
    }

    /**
     * The larger of values that are not negative. Their bits order as integers, which takes one instruction, where
     * Java's rules for NaN and -0 make a float maximum take five.
     */
    public static FloatVector maxOfPositive(FloatVector a, FloatVector b) {
        return a.reinterpretAsInts().max(b.reinterpretAsInts()).reinterpretAsFloats();
    }

    /** The smaller of values that are not negative; see {@link #maxOfPositive}. */
    public static FloatVector minOfPositive(FloatVector a, FloatVector b) {
        return a.reinterpretAsInts().min(b.reinterpretAsInts()).reinterpretAsFloats();
    }
}
