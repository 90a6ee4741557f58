package io.sonant.bench;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.compute.cpu.CpuGaussian;
import io.sonant.internal.compute.cpu.RangeBatch;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.TandemStraight;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.Tiles;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.Main;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** JMH microbenchmarks for work on the kernels, with JTransforms as the library to beat. Takes JMH's own arguments. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class JmhBench {
    private static final int SIZE = 1024;
    private static final int FRAMES = 128;

    private final CpuBackend backend = new CpuBackend();
    private final CpuGaussian gaussian = new CpuGaussian(KernelBench.FFT_SIZE);
    private final RangeBatch ranges = KernelBench.batch(200, 0.1);
    private final TileFft tileFft = new TileFft(SIZE);
    private final FloatFFT_1D libraryFft = new FloatFFT_1D(SIZE);
    private final float[] noise = Voices.noise(Tiles.at(SIZE), 0.1, 1);
    private final float[] spectrum = tileFft.newSpectrum();
    private final TandemStraight tandem = new TandemStraight(
            new Recording(
                    Signal.of(noise, 16_000),
                    F0Track.constant(200),
                    FrameGrid.ofMilliseconds(16_000, noise.length, 5),
                    SIZE),
            backend);

    public static void main(String[] arguments) throws IOException {
        Main.main(arguments);
    }

    @Benchmark
    @OperationsPerInvocation(Tiles.LANES)
    public float[] fft1024OnTiles() {
        tileFft.forward(noise, SIZE, spectrum);
        return spectrum;
    }

    @Benchmark
    public float[] fft1024OnJTransforms() {
        System.arraycopy(noise, 0, spectrum, 0, SIZE);
        libraryFft.realForward(spectrum);
        return spectrum;
    }

    @Benchmark
    @OperationsPerInvocation(FRAMES)
    public float[] tandemStraightFrame() {
        return tandem.estimate(0, FRAMES);
    }

    @Benchmark
    public void rangesOfATenthOfASecond(Blackhole blackhole) {
        gaussian.ranges(ranges, (span, max, min) -> blackhole.consume(max));
    }
}
