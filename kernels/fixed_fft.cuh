// Fft's transform for a size that is known when it is compiled, which the kernel of every sample's spectrum is worth.
// All its places in shared memory are constant offsets, and it skips a pass over zeros.
#pragma once

#include "fft.cuh"

// The floats of the exchange buffer for each thread: an eighth more than Fft's own, to pad with.
constexpr int PADDED_BUFFER = 18;

// `SHORT` promises that only the first SIZE / FIRST_RADIX samples are not 0. The first pass would then only copy them,
// so each thread starts with the pairs that it would have got from it.
template <int SIZE, bool SHORT>
class FixedFft {
public:
    static constexpr int THREADS = SIZE / 16;
    static constexpr int FIRST_RADIX = SIZE == 2048 ? 2 : SIZE == 4096 ? 4 : 8;

    __device__ explicit FixedFft(const Fft& fft) : fft(fft) {}

    // Pair j of a thread is samples first_sample() + j * PAIR_STEP and the next.
    static constexpr int PAIR_STEP = SHORT ? 2 * THREADS / FIRST_RADIX : 2 * THREADS;

    __device__ static int first_sample() { return 2 * (SHORT ? threadIdx.x / FIRST_RADIX : threadIdx.x); }

    // As Fft::forward.
    __device__ void forward(float2 (&v)[PAIRS], float2 (&spectrum)[SLOTS]) const {
        if constexpr (!SHORT) {
            Fft::first_pass(v, FIRST_RADIX);
            exchange_first(v);
        }
        passes<0, FIRST_RADIX>(v);
        fft.split<THREADS>(v, spectrum);
    }

private:
    const Fft& fft;

    // The roots of this pass come after FIRST_ROOT others.
    template <int FIRST_ROOT, int SPAN>
    __device__ void passes(float2 (&v)[PAIRS]) const {
        const float2* roots = reinterpret_cast<float2*>(dynamic_shared() + PADDED_BUFFER * THREADS + 4);
        Fft::turned_radix_8(v, roots[FIRST_ROOT + (threadIdx.x & (SPAN - 1))]);
        if constexpr (SPAN < THREADS) {
            // A gap of SPAN after every 8 SPAN puts 16 neighbouring threads in 16 different pairs of banks.
            constexpr int GAP = SPAN < 16 ? SPAN : 0;
            const int k = threadIdx.x & (SPAN - 1);
            float2* target = elements() + (8 * SPAN + GAP) * (threadIdx.x / SPAN) + k;
            __syncthreads();
#pragma unroll
            for (int j = 0; j < PAIRS; j++) {
                target[j * SPAN] = v[j];
            }
            read<8 * SPAN, GAP>(v);
            passes<FIRST_ROOT + SPAN, 8 * SPAN>(v);
        }
    }

    __device__ static void exchange_first(float2 (&v)[PAIRS]) {
        constexpr int TRANSFORMS = PAIRS / FIRST_RADIX;
        float2* target = elements() + FIRST_RADIX * threadIdx.x + FIRST_RADIX * threadIdx.x / 16;
        __syncthreads();
#pragma unroll
        for (int j = 0; j < PAIRS; j++) {
            target[j % TRANSFORMS * (FIRST_RADIX * THREADS / 16 * 17) + j / TRANSFORMS] = v[j];
        }
        read<16, 1>(v);
    }

    template <int RUN, int GAP>
    __device__ static void read(float2 (&v)[PAIRS]) {
        const float2* source = elements() + threadIdx.x + threadIdx.x / RUN * GAP;
        __syncthreads();
#pragma unroll
        for (int j = 0; j < PAIRS; j++) {
            v[j] = source[j * (THREADS + THREADS / RUN * GAP)];
        }
    }

    __device__ static float2* elements() { return reinterpret_cast<float2*>(dynamic_shared()); }
};
