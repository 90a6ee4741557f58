package io.sonant.bench;

import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.RangeBatch;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.testing.Voices;
import java.util.function.DoubleUnaryOperator;

/** The exact per-sample kernel (window, FFT, power, max and min) beside the C baseline on FFTW, on one core. */
public final class KernelBench {
    static final int RATE = 44_100;
    static final int FFT_SIZE = 4096;
    private static final int ROUNDS = 8;

    private KernelBench() {}

    public static void main(String[] arguments) {
        CpuBackend backend = new CpuBackend();
        Fftw fftw = new Fftw();
        Table table = new Table(
                "Per-sample kernel at 44.1 kHz, FFT 4096: " + backend.description(),
                "F0 (Hz)",
                "Sonant (us a spectrum)",
                "FFTW (us a spectrum)",
                "ratio");
        for (int hz : new int[] {100, 200, 400}) {
            RangeBatch batch = batch(hz, 1);
            int shifts = batch.windows().windows();
            double ours = Double.MAX_VALUE;
            double theirs = Double.MAX_VALUE;
            for (int round = 0; round < ROUNDS; round++) {
                Race race = new Race().add("ours", () -> backend.gaussianRanges(batch, (span, max, min) -> {}));
                ours = Math.min(ours, race.run(2).get("ours"));
                theirs = Math.min(theirs, fftw.seconds(FFT_SIZE, (double) RATE / hz, shifts));
            }
            table.row(hz, 1e6 * ours / shifts, 1e6 * theirs / shifts, theirs / ours);
        }
    }

    /** Half periods of a note with vibrato, so that every window differs, as in real use. */
    static RangeBatch batch(double hz, double seconds) {
        DoubleUnaryOperator f0 = Voices.vibrato(hz, 30, 5.5);
        int[] starts = new int[(int) (2 * hz * seconds) / 16 * 16 + 1];
        for (int span = 1; span < starts.length; span++) {
            starts[span] = starts[span - 1] + (int) (RATE / f0.applyAsDouble((double) starts[span - 1] / RATE) / 2);
        }
        int[] centers = new int[starts[starts.length - 1]];
        float[] periods = new float[centers.length];
        for (int n = 0; n < centers.length; n++) {
            centers[n] = FFT_SIZE + n;
            periods[n] = (float) (RATE / f0.applyAsDouble((double) n / RATE));
        }
        float[] sound = Voices.noise(centers.length + 2 * FFT_SIZE, 0.1, 1);
        return new RangeBatch(new GaussianBatch(sound, centers, periods, FFT_SIZE), starts);
    }
}
