package io.sonant.internal.dsp.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BatchesTest {
    private static final int FRAMES = 21;
    private static final int LENGTH = 11;
    private static final int SIZE = 32;

    private final float[] input = new float[FRAMES * LENGTH];
    private final BatchFft fft = new BatchFft(SIZE);

    BatchesTest() {
        Random random = new Random(1);
        for (int i = 0; i < input.length; i++) {
            input[i] = 0.1f + random.nextFloat();
        }
    }

    @Test
    void transformsMatchTheirSums() {
        RowBatch rows = new RowBatch(LENGTH);
        SpectrumBatch spectra = fft.newSpectra();
        RowBatch power = new RowBatch(0);
        RowBatch even = new RowBatch(0);
        RowBatch back = new RowBatch(0);
        RowBatch.forEach(0, FRAMES, (first, count) -> {
            fft.inverse(fft.forward(rows.load(input, first, count), spectra), back);
            fft.power(power.copy(rows));
            fft.even(even.copy(rows));
            for (int frame = 0; frame < count; frame++) {
                int start = (first + frame) * LENGTH;
                for (int k = 0; k < fft.bins(); k++) {
                    double re = 0;
                    double im = 0;
                    for (int n = 0; n < LENGTH; n++) {
                        re += input[start + n] * Math.cos(2 * Math.PI * k * n / SIZE);
                        im -= input[start + n] * Math.sin(2 * Math.PI * k * n / SIZE);
                    }
                    assertEquals(re, spectra.real(frame, k), 1e-5);
                    assertEquals(im, spectra.imaginary(frame, k), 1e-5);
                    assertEquals(re * re + im * im, power.get(frame, k), 1e-4);
                    assertEquals(2 * re - input[start], even.get(frame, k), 1e-5);
                    assertEquals(k < LENGTH ? input[start + k] : 0, back.get(frame, k) / SIZE, 1e-5);
                }
            }
        });
    }

    @Test
    void rowsAndArraysTakeTheSameSquareRoot() {
        float[] roots = new float[input.length];
        RowBatch rows = new RowBatch(LENGTH);
        RowBatch.forEach(0, FRAMES, (first, count) -> {
            rows.load(input, first, count).log(Float.MIN_NORMAL).scale(0.5f).exp();
            rows.store(roots, first, count);
        });
        float[] flat = input.clone();
        ArrayMath math = new ArrayMath();
        math.log(flat, 0, flat.length, Float.MIN_NORMAL);
        for (int i = 0; i < flat.length; i++) {
            assertEquals(Math.sqrt(input[i]), roots[i], 2e-6);
            flat[i] *= 0.5f;
        }
        math.exp(flat, 0, 5);
        math.exp(flat, 5, flat.length - 5);
        assertArrayEquals(roots, flat);
    }
}
