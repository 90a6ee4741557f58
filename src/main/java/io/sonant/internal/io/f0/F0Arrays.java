package io.sonant.internal.io.f0;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import io.sonant.internal.io.npy.NpyReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads F0 from binary arrays: NumPy's, and the bare little-endian floats of SPTK, HTS and Merlin. */
final class F0Arrays {
    private static final int SAMPLED_BYTES = 1 << 12;

    private F0Arrays() {}

    static F0Values npy(Path path) throws BadFileException {
        try (NpyReader array = NpyReader.open(path)) {
            boolean inColumns = array.columns() == 2;
            if (array.columns() > 2 && array.rows() > 2) {
                throw new BadFileException("the array has shape " + array.shapeText()
                        + "; save F0 as (frames,), or as (points, 2) with seconds and Hz");
            }
            double[] values = array.readDoubles();
            if (!inColumns && (array.columns() == 1 || array.rows() < 2)) {
                return indexed(values);
            }
            double[] seconds = new double[values.length / 2];
            double[] hz = new double[seconds.length];
            Arrays.setAll(seconds, i -> values[inColumns ? 2 * i : i]);
            Arrays.setAll(hz, i -> values[inColumns ? 2 * i + 1 : hz.length + i]);
            return indexed(hz).at(seconds);
        }
    }

    /**
     * A file without a header in which every value could be an F0, or null. No text passes: digits and spaces, read as
     * floats, are all far under 0.01. If both 32 and 64 bits would do, the count nearer to {@code frames} decides.
     */
    static @Nullable F0Values bare(InputFile file, int frames) throws IOException {
        double[] best = null;
        for (int width : new int[] {Float.BYTES, Double.BYTES}) {
            if (file.size() % width == 0
                    && file.size() < Integer.MAX_VALUE
                    && couldBeF0(floats(file, (int) Math.min(file.size(), SAMPLED_BYTES), width))) {
                double[] values = floats(file, (int) file.size(), width);
                boolean nearer = best == null || Math.abs(values.length - frames) < Math.abs(best.length - frames);
                best = nearer && couldBeF0(values) ? values : best;
            }
        }
        return best == null ? null : indexed(best);
    }

    private static double[] floats(InputFile file, int count, int width) throws IOException {
        ByteBuffer bytes = file.header(0, count, ByteOrder.LITTLE_ENDIAN);
        double[] values = new double[count / width];
        Arrays.setAll(values, i -> width == Float.BYTES ? bytes.getFloat(i * width) : bytes.getDouble(i * width));
        return values;
    }

    /** Unvoiced frames are 0, NaN, negative, the logarithm of 0, or the -1e10 that stands for it. */
    private static boolean couldBeF0(double[] values) {
        return Arrays.stream(values)
                .allMatch(value -> value == 0
                        || Double.isNaN(value)
                        || value == Double.NEGATIVE_INFINITY
                        || (Math.abs(value) >= 0.01 && value < 1e5 && value > -1e11));
    }

    private static F0Values indexed(double[] values) {
        return new F0Values(values, index -> "index " + index);
    }
}
