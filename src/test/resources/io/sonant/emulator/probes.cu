// Kernels that probe the emulator. Each takes an array and a number.
#define KERNEL extern "C" __global__ void

// Reverses each run of 64 values.
KERNEL __launch_bounds__(64) reverse(float* data, int count) {
    __shared__ float tile[64];
    for (int start = blockIdx.x * 64; start < count; start += gridDim.x * 64) {
        tile[threadIdx.x] = data[start + threadIdx.x];
        __syncthreads();  // filled
        data[start + threadIdx.x] = tile[63 - threadIdx.x];
        __syncthreads();  // drained
    }
}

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

KERNEL functions(float* data, int) {
    float x = (int(threadIdx.x) - 16) / 4.0f, sine, cosine;
    sincospif(x, &sine, &cosine);
    reinterpret_cast<float4*>(data)[threadIdx.x] =
        make_float4(sine, cosine, rsqrtf(expf(x)), fmaxf(__int_as_float(-1), x));
}

KERNEL stale_shared(float* data, int) {
    __shared__ float first[2], second[2];
    first[0] = 1;
    if (blockIdx.x == 0) second[0] = 1;
    data[blockIdx.x] = first[0] + second[0];
}

KERNEL wide_store(float* data, int offset) { *reinterpret_cast<float4*>(data + offset) = make_float4(1, 2, 3, 4); }

KERNEL divergent(float* data, int) {
    if (threadIdx.x < 32) {
        __syncthreads();
    } else {
        __syncthreads();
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
