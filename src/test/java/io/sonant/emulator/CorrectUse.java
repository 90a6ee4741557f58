package io.sonant.emulator;

import static io.sonant.emulator.Probe.check;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction_attribute;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcufft.JCufft;
import jcuda.jcufft.cufftHandle;
import jcuda.jcufft.cufftType;

/** Programs that break no rule, and assert what a device would give them. */
enum CorrectUse implements Scenario {
    BARRIERS(p -> {
        CUdeviceptr data = p.upload(table(256, i -> i));
        p.launch("reverse", 2, 64, data, 256);
        assertThat(p.download(data, 256)).isEqualTo(table(256, i -> i ^ 63));
    }),
    SYNCWARP(p -> {
        CUdeviceptr data = p.allocate(32);
        p.launch("neighbours", 1, 32, data, 1);
        assertThat(p.download(data, 32)).isEqualTo(table(32, i -> i ^ 1));
    }),
    SHUFFLES_AND_VOTES(CorrectUse::collectives),
    SHUFFLED_ORDER(p -> {
        CUdeviceptr data = p.upload(new float[513]);
        p.launch("arrivals", 16, 32, data, 0);
        float[] order = p.download(data.withByteOffset(4), 512);
        assertThat(order).containsExactlyInAnyOrder(table(512, i -> i));
        assertThat(table(32, i -> order[i] % 32)).isNotEqualTo(table(32, i -> i));
        assertThat(table(16, i -> (int) order[32 * i] / 32)).isNotEqualTo(table(16, i -> i));
    }),
    SYNCWARP_OF_HALVES(p -> {
        CUdeviceptr data = p.allocate(32);
        p.launch("halves", 1, 32, data, 8);
        assertThat(p.download(data, 32)).isEqualTo(table(32, i -> i ^ 8));
    }),
    MORE_BARRIERS_THAN_THE_CLOCK_HOLDS(p -> {
        CUdeviceptr data = p.allocate(32);
        p.sharing(64).launch("relay", 1, 32, data, (1 << 20) + 5);
        assertThat(p.download(data, 32)).isEqualTo(table(32, i -> 100 + (i + 5) % 32));
    }),
    CONSTANTS(CorrectUse::constants),
    LARGE_SHARED_MEMORY(p -> {
        CUdeviceptr data = p.allocate(1);
        askForShared(p, 16384);
        p.sharing(16384).launch("large_shared", 1, 1, data, 16383);
        assertThat(p.download(data, 1)).containsExactly(16383);
    }),
    REPEATS(p -> {
        CUdeviceptr data = p.allocate(64);
        Pointer host = p.pinned(64);
        FloatBuffer view = host.getByteBuffer().order(ByteOrder.nativeOrder()).asFloatBuffer();
        for (int factor : new int[] {1, 2, 1}) {
            view.put(0, table(64, i -> factor * i));
            check(JCudaDriver.cuMemcpyHtoDAsync(data, host, 256, new CUstream()));
            p.launch("reverse", 1, 64, data, 64);
            assertThat(p.download(data, 64)).isEqualTo(table(64, i -> factor * (63 - i)));
        }
    }),
    STRAGGLERS(p -> p.launch("stragglers", 1, 32, p.allocate(32), 0)),
    STRIDES(p -> {
        p.sharing(1024).launch("strided", 1, 32, p.allocate(1024), 32);
        p.launch("strided", 1, 32, p.allocate(1024), 3);
        p.launch("strided", 1, 32, p.allocate(1024), 1);
        p.launch("strided_pairs", 1, 32, p.allocate(1024), 2);
        p.launch("strided_pairs", 1, 32, p.allocate(1024), 1);
    }),
    FRESH_MEMORY_IS_POISON(p -> assertThat(p.download(p.allocate(1), 1)[0]).isNaN()),
    WORK_WAITS_FOR_THE_HOST(CorrectUse::deferredWork),
    TRANSFORMS(CorrectUse::transforms),
    INVERSE_COMPLEX_TRANSFORM_IN_PLACE(p -> {
        CUdeviceptr data = p.upload(table(16, i -> i == 2 ? 1 : 0));
        check(JCufft.cufftExecC2C(plan(p, cufftType.CUFFT_C2C, 1), data, data, JCufft.CUFFT_INVERSE));
        float[] expected = table(16, i -> Math.cos(2 * Math.PI * (i / 2) / 8 - i % 2 * Math.PI / 2));
        assertThat(p.download(data, 16)).containsExactly(expected, within(1e-6f));
    }),
    SOLVER(CorrectUse::solver),
    DOUBLE_SOLVER_WITHOUT_PIVOTS(CorrectUse::doubleSolver);

    private final Consumer<Probe> steps;

    CorrectUse(Consumer<Probe> steps) {
        this.steps = steps;
    }

    @Override
    public void run(Probe probe) {
        steps.accept(probe);
    }

    /** A plan for transforms of 8 points. */
    static cufftHandle plan(Probe p, int type, int batch) {
        cufftHandle plan = new cufftHandle();
        check(JCufft.cufftPlanMany(plan, 1, new int[] {8}, null, 0, 0, null, 0, 0, type, batch));
        p.later(() -> JCufft.cufftDestroy(plan));
        return plan;
    }

    static void askForShared(Probe p, int floats) {
        int attribute = CUfunction_attribute.CU_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES;
        check(JCudaDriver.cuFuncSetAttribute(p.kernel("large_shared"), attribute, 4 * floats));
    }

    private static void constants(Probe p) {
        CUdeviceptr table = new CUdeviceptr();
        check(JCudaDriver.cuModuleGetGlobal(table, new long[1], p.module(), "table"));
        check(JCudaDriver.cuMemcpyHtoD(table, Pointer.to(new float[] {11}), 4));
        CUdeviceptr data = p.allocate(4);
        p.launch("look_up", 1, 4, data, 0);
        assertThat(p.download(data, 4)).containsExactly(11, 3, 5, 7);
    }

    private static void collectives(Probe p) {
        List<IntToDoubleFunction> rows = List.of(
                lane -> lane / 8 * 8 + 3,
                lane -> lane % 16 < 2 ? lane : lane - 2,
                lane -> lane + 5 < 32 ? lane + 5 : lane,
                lane -> lane ^ 9,
                lane -> 0b11111 + 100 * 16,
                lane -> lane < 8 ? lane + 8 : Double.NaN);
        CUdeviceptr data = p.allocate(176);
        p.launch("collectives", 1, 32, data, 0);
        assertThat(p.download(data, 176))
                .isEqualTo(table(176, i -> rows.get(i / 32).applyAsDouble(i % 32)));
    }

    private static void deferredWork(Probe p) {
        CUdeviceptr data = p.allocate(8);
        Pointer host = p.pinned(8);
        FloatBuffer view = host.getByteBuffer().order(ByteOrder.nativeOrder()).asFloatBuffer();
        CUstream producer = p.stream();
        CUstream consumer = p.stream();
        p.launch("fill", 1, 8, data, 8, producer);
        check(JCudaDriver.cuStreamWaitEvent(consumer, p.record(producer), 0));
        check(JCudaDriver.cuMemcpyDtoHAsync(host, data, 32, consumer));
        assertThat(view.get(7)).isNaN();
        check(JCudaDriver.cuStreamSynchronize(consumer));
        assertThat(view.get(7)).isEqualTo(7);
    }

    // Impulses at samples 0 and 1, whose spectra are 1 and exp(-2 pi i k / 8).
    private static void transforms(Probe p) {
        CUdeviceptr samples = p.upload(table(16, i -> i == 0 || i == 9 ? 1 : 0));
        CUdeviceptr spectra = p.allocate(20);
        check(JCufft.cufftExecR2C(plan(p, cufftType.CUFFT_R2C, 2), samples, spectra));
        float[] expected = table(20, i -> {
            double angle = i < 10 ? 0 : -2 * Math.PI * ((i - 10) / 2) / 8;
            return i % 2 == 0 ? Math.cos(angle) : Math.sin(angle);
        });
        assertThat(p.download(spectra, 20)).containsExactly(expected, within(1e-6f));

        check(JCufft.cufftExecC2R(plan(p, cufftType.CUFFT_C2R, 2), spectra, samples));
        assertThat(p.download(samples, 16)).containsExactly(table(16, i -> i == 0 || i == 9 ? 8 : 0), within(1e-5f));
        assertThat(p.download(spectra, 20)).as("destroyed input").isEqualTo(table(20, i -> Double.NaN));
    }

    // 2y = 4 and x + 3y = 7, which needs a pivot and is not symmetric.
    private static void solver(Probe p) {
        cublasHandle blas = blas(p);
        CUdeviceptr side = p.upload(4, 7);
        CUdeviceptr matrices = p.upload(Pointer.to(p.upload(0, 1, 2, 3)), 2);
        CUdeviceptr sides = p.upload(Pointer.to(side), 2);
        CUdeviceptr pivots = p.allocate(2);
        CUdeviceptr info = p.allocate(1);
        check(JCublas2.cublasSgetrfBatched(blas, 2, matrices, 2, pivots, info, 1));
        int zeroPivot = Float.floatToRawIntBits(p.download(info, 1)[0]);
        assertThat(zeroPivot).as("zero pivot").isZero();
        check(JCublas2.cublasSgetrsBatched(blas, 0, 2, 1, matrices, 2, pivots, sides, 2, p.pinned(1), 1));
        assertThat(p.download(side, 2)).containsExactly(1, 2);
    }

    // 2x + y = 4 and 4x + 5y = 14.
    private static void doubleSolver(Probe p) {
        cublasHandle blas = blas(p);
        CUdeviceptr side = p.upload(Pointer.to(new double[] {4, 14}), 4);
        CUdeviceptr matrices = p.upload(Pointer.to(p.upload(Pointer.to(new double[] {2, 4, 1, 5}), 8)), 2);
        CUdeviceptr sides = p.upload(Pointer.to(side), 2);
        Pointer none = new Pointer();
        check(JCublas2.cublasDgetrfBatched(blas, 2, matrices, 2, none, p.allocate(1), 1));
        check(JCublas2.cublasDgetrsBatched(blas, 0, 2, 1, matrices, 2, none, sides, 2, p.pinned(1), 1));
        double[] solution = new double[2];
        check(JCudaDriver.cuMemcpyDtoH(Pointer.to(solution), side, 16));
        assertThat(solution).containsExactly(1, 2);
    }

    private static cublasHandle blas(Probe p) {
        cublasHandle blas = new cublasHandle();
        check(JCublas2.cublasCreate(blas));
        p.later(() -> JCublas2.cublasDestroy(blas));
        return blas;
    }

    private static float[] table(int size, IntToDoubleFunction value) {
        float[] values = new float[size];
        IntStream.range(0, size).forEach(i -> values[i] = (float) value.applyAsDouble(i));
        return values;
    }
}
