// Kernels that probe the emulator. Each takes an array and a number.
#define KERNEL extern "C" __global__ void

// Reverses each run of 64 values, which takes both barriers.
template <bool AWAIT_FILLED, bool AWAIT_DRAINED>
__device__ void reverse_runs(float* data, int count) {
    __shared__ float tile[64];
#pragma unroll 1
    for (int start = blockIdx.x * 64; start < count; start += gridDim.x * 64) {
        tile[threadIdx.x] = data[start + threadIdx.x];
        if (AWAIT_FILLED) __syncthreads();
        data[start + threadIdx.x] = tile[63 - threadIdx.x];
        if (AWAIT_DRAINED) __syncthreads();
    }
}

KERNEL __launch_bounds__(64) reverse(float* data, int count) { reverse_runs<true, true>(data, count); }
KERNEL reverse_unfilled(float* data, int count) { reverse_runs<false, true>(data, count); }
KERNEL reverse_undrained(float* data, int count) { reverse_runs<true, false>(data, count); }

KERNEL fill(float* data, int count) {
    int i = blockIdx.x * blockDim.x + threadIdx.x;
    if (i < count) data[i] = i;
}

KERNEL neighbours(float* data, int synchronize) {
    extern __shared__ float lanes[];
    lanes[threadIdx.x] = 0;
    __syncthreads();
    lanes[threadIdx.x] = threadIdx.x;
    if (synchronize) __syncwarp();
    data[threadIdx.x] = lanes[threadIdx.x ^ 1];
}

KERNEL collectives(float* data, int) {
    int lane = threadIdx.x;
    data[lane] = __shfl_sync(~0u, lane, 3, 8);
    data[32 + lane] = __shfl_up_sync(~0u, lane, 2, 16);
    data[64 + lane] = __shfl_down_sync(~0u, float(lane), 5);
    data[96 + lane] = __shfl_xor_sync(~0u, double(lane), 9);
    data[128 + lane] = __ballot_sync(~0u, lane < 5) + 100 * __syncthreads_count(lane % 2);
    if (lane >= 16) return;
    data[160 + lane] = __shfl_down_sync(0xffff, float(lane), 8);
}

KERNEL arrivals(float* data, int) {
    data[1 + int(atomicAdd(data, 1.0f))] = blockIdx.x * blockDim.x + threadIdx.x;
}

KERNEL stale_shared(float* data, int at) {
    __shared__ float first[2], second[2];
    first[0] = 1;
    if (blockIdx.x == 0) second[0] = 1;
    data[blockIdx.x] = first[at] + second[at];
}

KERNEL wide_store(float* data, int offset) { *reinterpret_cast<float4*>(data + offset) = make_float4(1, 2, 3, 4); }

KERNEL divergent(float* data, int) {
    if (threadIdx.x < 32) {
        data[threadIdx.x] = 1;
        __syncthreads();
    } else {
        __syncthreads();
        data[threadIdx.x] = 2;
    }
}

KERNEL lonely_shuffle(float* data, int) {
    if (threadIdx.x < 16) data[threadIdx.x] = __shfl_xor_sync(~0u, 1.0f, 1);
    __syncthreads();
}

KERNEL narrow_index(float* data, int row) { data[row * row] = 0; }

// The shuffle makes every read come before every write here, but a device does not promise that.
KERNEL overwrite(float* data, int) {
    __shared__ float lanes[32];
    lanes[threadIdx.x] = 0;
    __syncthreads();
    lanes[threadIdx.x] = __shfl_xor_sync(~0u, lanes[threadIdx.x ^ 1], 2);
}

KERNEL shuffle_without_self(float* data, int mask) { data[threadIdx.x] = __shfl_sync(mask, float(threadIdx.x), 0); }

// Each half of the warp meets on its own, and then reads the lane at this distance.
KERNEL halves(float* data, int distance) {
    extern __shared__ float lanes[];
    lanes[threadIdx.x] = threadIdx.x;
    __syncwarp(0xffffu << (threadIdx.x & 16));
    data[threadIdx.x] = lanes[threadIdx.x ^ distance];
}

// Lanes run in step here, so the values come out right, but a device does not promise that.
KERNEL shift_in_place(float* data, int) { data[threadIdx.x] = data[threadIdx.x + 1]; }

KERNEL last_block_wins(float* data, int) { data[0] = blockIdx.x; }

KERNEL stale_cache(float* data, int distance) {
    data[threadIdx.x] = 1;
    __syncthreads();
    data[32 + threadIdx.x] = __ldg(data + (threadIdx.x ^ distance));
}

KERNEL local_array(float* data, int at) {
    float values[8];
    for (int i = 0; i < 8; i++) values[i] = data[i];
    data[0] = values[at];
}

__constant__ float table[4] = {2, 3, 5, 7};

KERNEL look_up(float* data, int first) { data[threadIdx.x] = table[first + threadIdx.x]; }

KERNEL quotient(float* data, int divisor) { data[0] = 1000 / divisor; }

KERNEL insist(float*, int condition) { assert(condition); }

// Writes one float of shared memory, far up.
KERNEL large_shared(float* data, int at) {
    extern __shared__ float lanes[];
    lanes[at] = at;
    __syncthreads();
    data[0] = lanes[at];
}

// Each thread passes one T through shared memory to device memory, `stride` from its neighbour's in both.
template <class T>
__device__ void stride_through(T* data, int stride) {
    extern __shared__ __align__(16) char bytes[];
    T* tile = reinterpret_cast<T*>(bytes);
    tile[threadIdx.x * stride] = T{};
    __syncthreads();
    data[threadIdx.x * stride] = tile[threadIdx.x * stride];
}

KERNEL strided(float* data, int stride) { stride_through(data, stride); }
KERNEL strided_pairs(double* data, int stride) { stride_through(data, stride); }

// Passes values round the warp, and then adds what was written before the first turn.
KERNEL relay(float* data, int turns) {
    extern __shared__ float lanes[];
    float value = threadIdx.x;
    lanes[32 + threadIdx.x] = 100;
#pragma unroll 1
    for (int turn = 0; turn < turns; turn++) {
        lanes[threadIdx.x] = value;
        __syncthreads();
        value = lanes[(threadIdx.x + 1) % 32];
        __syncwarp();
    }
    data[threadIdx.x] = value + lanes[63 - threadIdx.x];
}

// Lanes leave the loop one by one, and should store together.
KERNEL stragglers(float* data, int) {
    float value = 1;
#pragma unroll 1
    for (int turn = 0; turn < threadIdx.x; turn++) value = turn % 3 ? value + 1 : sqrtf(value);
    data[threadIdx.x] = value;
}
