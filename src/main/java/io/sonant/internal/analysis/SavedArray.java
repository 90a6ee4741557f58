package io.sonant.internal.analysis;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyReader;
import java.nio.file.Path;

/** One array of a {@link SavedResult}, of shape [rows][columns], which many threads may read in blocks. */
public final class SavedArray {
    private final Path path;
    private final NpyReader file;

    SavedArray(Path path) {
        this.path = path;
        this.file = NpyReader.open(path);
    }

    /** The file's name, for messages. */
    public String name() {
        return Stem.display(path);
    }

    /** The number of rows, which may be one off the number of frames. */
    public int rows() {
        return (int) Math.min(Integer.MAX_VALUE, file.rows());
    }

    /** The number of values in a row. */
    public int columns() {
        return file.columns();
    }

    /** The values of {@code count} frames, unchecked. An array that is a frame short repeats its last row. */
    public float[] read(int first, int count) {
        if ((long) count * columns() > Integer.MAX_VALUE - 16) {
            throw wrongShape("that is too large to hold in memory, so open it with numpy.load and mmap_mode");
        }
        float[] values = new float[count * columns()];
        int present = Math.min(count, rows() - first);
        file.readRows(first, present, values, 0);
        if (present < count) {
            file.readRows(rows() - 1, 1, values, present * columns());
        }
        return values;
    }

    /** The whole array as F0 in Hz. What is not a positive number is unvoiced, and reads 0. */
    public double[] readHz() {
        double[] hz = file.readDoubles();
        for (int i = 0; i < hz.length; i++) {
            hz[i] = hz[i] > 0 && Float.isFinite((float) hz[i]) ? hz[i] : 0;
        }
        return hz;
    }

    /** The error that names the file, its shape and a remedy. */
    public SonantException wrongShape(String remedy) {
        return new SonantException(shapeAnd(remedy));
    }

    String shapeAnd(String remedy) {
        return name() + ": has shape " + file.shapeText() + "; " + remedy;
    }

    void close() {
        file.close();
    }
}
