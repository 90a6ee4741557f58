// What all kernels share. The host launches as many blocks as fill the device, of BLOCK threads unless a kernel says
// otherwise. Most kernels give a block one row at a time, in a grid-stride loop, so that its threads read and write
// neighbouring values and need no division. Offsets are 64-bit.
#pragma once

#define KERNEL extern "C" __global__ void __launch_bounds__(BLOCK)

constexpr int BLOCK = 128;
constexpr int WARP = 32;
constexpr unsigned ALL_LANES = 0xffffffffu;
constexpr float PI = 3.14159265358979f;
constexpr float LOG2_E = 1.44269504088896f;
constexpr float FLOAT_MAX = 3.402823466e38f;
constexpr float FLOAT_MIN_NORMAL = 1.175494351e-38f;

struct Sum {
    __device__ float operator()(float a, float b) const { return a + b; }
};

struct Max {
    __device__ float operator()(float a, float b) const { return fmaxf(a, b); }
};

// Combines one value from each thread of a warp and gives all of them the result. The order is fixed, so the bits are too.
template <class Combine>
__device__ inline float reduce_warp(float value, Combine combine) {
#pragma unroll
    for (int distance = WARP / 2; distance > 0; distance /= 2) {
        value = combine(value, __shfl_xor_sync(ALL_LANES, value, distance));
    }
    return value;
}

// The same for a block of whole warps.
template <class Combine>
__device__ inline float reduce_block(float value, Combine combine) {
    __shared__ float partials[WARP];
    value = reduce_warp(value, combine);
    __syncthreads();  // The last call may still be reading.
    if (threadIdx.x % WARP == 0) {
        partials[threadIdx.x / WARP] = value;
    }
    __syncthreads();
    value = partials[0];
#pragma unroll 1
    for (int warp = 1; warp < blockDim.x / WARP; warp++) {
        value = combine(value, partials[warp]);
    }
    return value;
}

// A record of 32-bit fields that every thread of a warp wants, in one load of neighbouring words.
template <class Record>
__device__ inline Record load_uniform(const Record* record) {
    constexpr int WORDS = sizeof(Record) / sizeof(int);
    const int lane = threadIdx.x % WARP;
    const int word = lane < WORDS ? reinterpret_cast<const int*>(record)[lane] : 0;
    union {
        int words[WORDS];
        Record fields;
    } copy;
#pragma unroll
    for (int i = 0; i < WORDS; i++) {
        copy.words[i] = __shfl_sync(ALL_LANES, word, i);
    }
    return copy.fields;
}

// The shared memory that the host asked for with the launch.
__device__ inline float* dynamic_shared() {
    extern __shared__ float4 launch_memory[];
    return reinterpret_cast<float*>(launch_memory);
}

template <class T>
__device__ inline T* row_of(T* rows, int row, int length) {
    return rows + static_cast<size_t>(row) * length;
}

__device__ inline float squared_magnitude(float2 z) {
    return z.x * z.x + z.y * z.y;
}

// Writes value(n) for n < length and zeros up to size, a multiple of 4. The zeros are most of a transform's input, so
// they go out 16 bytes at a time.
template <class Value>
__device__ inline void fill_padded(float* row, int length, int size, Value value) {
    const int quads = (length + 3) / 4;
    for (int n = threadIdx.x; n < 4 * quads; n += BLOCK) {
        row[n] = n < length ? value(n) : 0.0f;
    }
    for (int quad = quads + threadIdx.x; quad < size / 4; quad += BLOCK) {
        reinterpret_cast<float4*>(row)[quad] = make_float4(0.0f, 0.0f, 0.0f, 0.0f);
    }
}
