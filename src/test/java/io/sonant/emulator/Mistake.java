package io.sonant.emulator;

import static io.sonant.emulator.Probe.check;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;
import jcuda.jcufft.JCufft;
import jcuda.jcufft.cufftHandle;
import jcuda.jcufft.cufftType;
import jcuda.runtime.cudaStream_t;

/** What the emulator must catch: the status that the program sees, as numbered in cuda.h, and the finding. */
enum Mistake implements Scenario {
    REMOVED_BARRIER(
            719,
            "kernel reverse_unfilled: missing barrier",
            p -> p.launch("reverse_unfilled", 1, 64, p.allocate(64), 64)),
    REMOVED_BARRIER_BEFORE_REUSE(
            719,
            "kernel reverse_undrained: missing barrier",
            p -> p.launch("reverse_undrained", 1, 64, p.allocate(128), 128)),
    SHUFFLE_AS_A_BARRIER(719, "write races with a read", p -> p.launch("overwrite", 1, 32, p.allocate(1), 0)),
    MISSING_SYNCWARP(719, "missing barrier", p -> p.launch("neighbours", 1, 32, p.allocate(32), 0)),
    OFF_BY_ONE_WRITE(
            700,
            "illegal write of 4 bytes at offset 400 of a device allocation of 400 bytes, "
                    + "in thread (36,0,0) of block (1,0,0) at probes.cu:23",
            p -> p.launch("fill", 2, 64, p.allocate(100), 101)),
    WRITE_BEFORE_START(700, "offset -16 of", p -> p.launch("wide_store", 1, 1, p.allocate(8), -4)),
    SHARED_OVERRUN(700, "offset 128 of shared array", p -> p.launch("neighbours", 1, 33, p.allocate(33), 1)),
    SHARED_OF_ANOTHER_BLOCK(719, "shared array 'second'", p -> p.launch("stale_shared", 8, 1, p.allocate(8), 0)),
    MISALIGNED_VECTOR(716, "misaligned", p -> p.launch("wide_store", 1, 1, p.allocate(8), 2)),
    HOST_POINTER_IN_KERNEL(700, "pinned host allocation", p -> p.launch("fill", 1, 8, p.pinned(8), 8)),
    NULL_POINTER_IN_KERNEL(700, "null pointer", p -> p.launch("fill", 1, 8, new CUdeviceptr(), 8)),
    INDEX_OVERFLOW(719, "signed integer overflow", p -> p.launch("narrow_index", 1, 1, p.allocate(1), 1 << 16)),
    DIVERGENT_BARRIER(719, "divergent barrier", p -> p.launch("divergent", 1, 64, p.allocate(64), 0)),
    SHUFFLE_BY_HALF_A_WARP(719, "deadlock", p -> p.launch("lonely_shuffle", 1, 32, p.allocate(32), 0)),
    SHUFFLE_WITHOUT_THE_CALLER(
            719,
            "mask 0xffff leaves out the calling lane, in thread (16,",
            p -> p.launch("shuffle_without_self", 1, 32, p.allocate(32), 0xffff)),
    SYNCWARP_OF_OTHER_LANES(719, "read races with a write", p -> p.launch("halves", 1, 32, p.allocate(32), 16)),
    LANES_TAKEN_TO_BE_IN_STEP(
            719, "write races with a read", p -> p.launch("shift_in_place", 1, 32, p.allocate(33), 0)),
    RACE_OF_BLOCKS(
            719, "a write by thread 0 of another block", p -> p.launch("last_block_wins", 2, 1, p.allocate(1), 0)),
    CACHED_READ_OF_A_WRITE(719, "read-only cache", p -> p.launch("stale_cache", 1, 32, p.allocate(64), 1)),
    LOCAL_OVERRUN(700, "offset 32 of local array", p -> p.launch("local_array", 1, 1, p.allocate(8), 8)),
    CONSTANT_OVERRUN(700, "offset 16 of a constant of 16 bytes", p -> p.launch("look_up", 1, 4, p.allocate(4), 1)),
    DIVISION_BY_ZERO(719, "division by zero", p -> p.launch("quotient", 1, 1, p.allocate(1), 0)),
    FAILED_ASSERTION(719, "failed assertion", p -> p.launch("insist", 1, 1, p.allocate(1), 0)),
    UNKNOWN_INSTRUCTION(
            218,
            "line 5 of the PTX: the instruction tanh.approx.f32 is not emulated",
            p -> p.load(kernelOf("tanh.approx.f32 %f0, %f1;"))),
    UNKNOWN_MODIFIER(
            218,
            "the instruction ld.acquire.gpu.f32 is not emulated",
            p -> p.load(kernelOf("ld.acquire.gpu.f32 %f0, [0];"))),
    UNDECLARED_REGISTER(218, "'%f2' is not declared", p -> p.load(kernelOf("neg.f32 %f0, %f2;"))),
    PTX_CUT_SHORT(218, "the text ends too early", p -> p.load(kernelOf("{"))),
    SHARED_MEMORY_NOT_ASKED_FOR(
            1, "its bound is 49152", p -> p.sharing(12289).launch("large_shared", 1, 1, p.allocate(1), 0)),
    MORE_SHARED_MEMORY_THAN_THERE_IS(1, "not that much shared memory", p -> CorrectUse.askForShared(p, 16385)),
    BLOCK_TOO_LARGE(1, "its bound is 1024", p -> p.launch("fill", 1, 1025, p.allocate(1), 1)),
    BEYOND_LAUNCH_BOUNDS(1, "its bound is 64", p -> p.launch("reverse", 1, 128, p.allocate(128), 128)),
    EMPTY_GRID(1, "a grid of 0 x 1 x 1", p -> p.launch("fill", 0, 32, p.allocate(1), 0)),
    COPY_OVERRUN(1, "the source is out of bounds", p -> p.download(p.allocate(3), 4)),
    ASYNCHRONOUS_COPY_OF_AN_ARRAY(
            1,
            "needs pinned",
            p -> check(JCudaDriver.cuMemcpyHtoDAsync(p.allocate(1), Pointer.to(new float[1]), 4, p.stream()))),
    USE_AFTER_FREE(700, "freed allocation", p -> {
        CUdeviceptr memory = new CUdeviceptr();
        check(JCudaDriver.cuMemAlloc(memory, 32));
        CUdeviceptr alias = memory.withByteOffset(0);
        check(JCudaDriver.cuMemFree(memory));
        p.launch("fill", 1, 8, alias, 8);
    }),
    NO_CONTEXT_ON_THIS_THREAD(
            201,
            "no context is current",
            p -> check(CompletableFuture.supplyAsync(() -> JCudaDriver.cuMemAlloc(new CUdeviceptr(), 4))
                    .join())),
    MISSING_STREAM_WAIT(719, "missing stream wait", p -> {
        CUdeviceptr data = p.allocate(8);
        CUstream producer = p.stream();
        p.launch("fill", 1, 8, data, 8, producer);
        check(JCudaDriver.cuMemcpyDtoHAsync(p.pinned(8), data, 32, p.stream()));
        // The producer happens to finish first, so the data is right and only the order is at fault.
        check(JCudaDriver.cuStreamSynchronize(producer));
    }),
    PAGEABLE_UPLOAD_NOT_AWAITED(
            719, "missing stream wait", p -> p.launch("reverse", 1, 64, p.upload(new float[64]), 64, p.stream())),
    MISALIGNED_TRANSFORM(4, "the input is misaligned", p -> {
        cufftHandle plan = CorrectUse.plan(p, cufftType.CUFFT_R2C, 1);
        check(JCufft.cufftExecR2C(plan, p.allocate(9).withByteOffset(4), p.allocate(10)));
    }),
    TRANSFORM_WITHOUT_WORK_AREA(4, "the work area is not device memory", p -> {
        cufftHandle plan = new cufftHandle();
        check(JCufft.cufftCreate(plan));
        p.later(() -> JCufft.cufftDestroy(plan));
        check(JCufft.cufftSetAutoAllocation(plan, 0));
        check(JCufft.cufftMakePlan1d(plan, 8, cufftType.CUFFT_R2C, 1, new long[1]));
        check(JCufft.cufftExecR2C(plan, p.allocate(8), p.allocate(10)));
    }),
    PLAN_NOT_AWAITED(4, "the plan's tables go up on the default stream", p -> {
        cufftHandle plan = CorrectUse.plan(p, cufftType.CUFFT_R2C, 1);
        check(JCufft.cufftSetStream(plan, new cudaStream_t(p.stream())));
        check(JCufft.cufftExecR2C(plan, p.allocate(8), p.allocate(10)));
    }),
    IN_PLACE_ROWS_NOT_PADDED(4, "out of bounds", p -> {
        CUdeviceptr rows = p.allocate(16);
        check(JCufft.cufftExecR2C(CorrectUse.plan(p, cufftType.CUFFT_R2C, 2), rows, rows));
    }),
    SPECTRUM_NOT_HERMITIAN(719, "not Hermitian", p -> {
        cufftHandle plan = CorrectUse.plan(p, cufftType.CUFFT_C2R, 1);
        check(JCufft.cufftExecC2R(plan, p.upload(1, 1, 0, 0, 0, 0, 0, 0, 0, 0), p.allocate(8)));
    }),
    LEAK(0, "leak: 400 bytes of device memory", p -> check(JCudaDriver.cuMemAlloc(new CUdeviceptr(), 400)));

    final int status;
    final String finding;
    private final Consumer<Probe> steps;

    Mistake(int status, String finding, Consumer<Probe> steps) {
        this.status = status;
        this.finding = finding;
        this.steps = steps;
    }

    @Override
    public void run(Probe probe) {
        steps.accept(probe);
    }

    private static String kernelOf(String instruction) {
        return ".version 7.8\n.target sm_75\n.address_size 64\n.entry k() { .reg .f32 %f<2>;\n" + instruction + "}";
    }
}
