package io.sonant.internal.io.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sonant.data.SonantException;
import io.sonant.internal.io.audio.Fixtures;
import io.sonant.internal.io.audio.Fixtures.Scratch;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NpyTest {
    private static final String NUMPY_SCRIPT = """
            import sys, numpy as np
            folder: str = sys.argv[1]
            a: np.ndarray = np.load(folder + '/ours.npy')
            assert a.dtype == np.float32 and a.tolist() == [[1, -2], [3, 4], [-5, 100]]
            for i, t in enumerate(['<f2', '>f2', '>f4', '<f8', '>f8', 'i1', '>i2', '<i4', '>i8']):
                for order in 'CF':
                    with open(f'{folder}/{i}{order}.npy', 'wb') as f:
                        np.lib.format.write_array(f, np.array(a, dtype=t, order=order), version=(i % 3 + 1, 0))
            np.save(folder + '/unsigned.npy', np.array([65535, 1], dtype='u2'))
            np.save(folder + '/half.npy', np.array([2.0 ** -24, np.nan, -np.inf], dtype='f2'))
            np.save(folder + '/object.npy', np.array([None]))
            """;

    @Test
    void agreesWithNumpy(@TempDir Path folder) {
        NpyWriter.write(folder.resolve("ours.npy"), new float[] {1, -2, 3, 4, -5, 100}, 3, 2);
        Fixtures.runPython(NUMPY_SCRIPT, folder);
        for (int i = 0; i < 18; i++) {
            try (NpyReader reader = NpyReader.open(folder.resolve(i / 2 + (i % 2 == 0 ? "C.npy" : "F.npy")))) {
                float[] rows = new float[5];
                reader.readRows(1, 2, rows, 1);
                assertThat(rows).containsExactly(0, 3, 4, -5, 100);
                assertThat(reader.shape()).containsExactly(3, 2);
            }
        }
        try (NpyReader unsigned = NpyReader.open(folder.resolve("unsigned.npy"));
                NpyReader half = NpyReader.open(folder.resolve("half.npy"))) {
            assertThat(unsigned.readFloats()).containsExactly(65_535, 1);
            assertThat(half.readFloats()).isEqualTo(new float[] {0x1p-24f, Float.NaN, Float.NEGATIVE_INFINITY});
        }
        assertThatThrownBy(() -> NpyReader.open(folder.resolve("object.npy"))).hasMessageContaining("Python objects");
    }

    @Test
    void aShapeThatTheFileCannotHoldIsRefused(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("huge.npy");
        NpyWriter.write(path, new float[1], 1);
        String text = Files.readString(path, StandardCharsets.ISO_8859_1);
        Files.writeString(path, text.replace("(1,), }           ", "(90000000000,9), }"), StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> NpyReader.open(path))
                .isInstanceOf(SonantException.class)
                .hasMessageContaining("shape (90000000000, 9) but the file holds only 1 values");
    }

    @Property(tries = 30, seed = "1")
    void valuesAppendedInAnyPiecesComeBack(
            @ForAll @IntRange(max = 400) int rows,
            @ForAll @IntRange(min = 1, max = 513) int columns,
            @ForAll @IntRange(min = 1, max = 100_000) int piece)
            throws IOException {
        float[] values = new float[rows * columns];
        Random random = new Random(rows);
        for (int i = 0; i < values.length; i++) {
            values[i] = random.nextFloat();
        }
        try (Scratch file = Scratch.of(new byte[0])) {
            try (NpyWriter writer = NpyWriter.create(file.path(), rows, columns)) {
                for (int from = 0; from < values.length; from += piece) {
                    writer.append(FloatBuffer.wrap(values, from, Math.min(piece, values.length - from)));
                }
                writer.commit();
            }
            try (NpyReader reader = NpyReader.open(file.path())) {
                assertThat(Arrays.mismatch(reader.readFloats(), values)).isEqualTo(-1);
            }
        }
    }
}
