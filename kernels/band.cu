// The band that the tracker listens to. BandBatch has the steps and the meaning of the constants.
#include "common.cuh"

constexpr int RATE = 6000;
constexpr int HOP = 30;
constexpr int HALF = 33;  // of the moving mean
constexpr float POLE = 0.65778377f;

// The emphasis forgets all that is older than this.
constexpr int WARM_UP = 48;
constexpr int TILE_STEPS = 64;
constexpr int LEAD = WARM_UP + 2 * HALF;
constexpr int SPAN = LEAD + TILE_STEPS * HOP + 2 * HALF;

// Up to TILE_STEPS steps of a batch, whose results are its samples and then its three powers.
struct Tile {
    int input;
    int output;
    int steps;  // of the batch
    int lead;
    int first;
};

struct Decimation {
    int rate, taps, phases, cycle_steps, cycle_samples;
};

__device__ inline float decimated(const Decimation& filter, const float* kernels, const float* input, int lead, int n) {
    const int outputs = filter.cycle_steps * HOP;
    const int own = n % outputs;
    const int rest = lead + own * (filter.rate % RATE);
    const float* first = input + n / outputs * filter.cycle_samples + own * (filter.rate / RATE) + rest / RATE;
    const float4* kernel = reinterpret_cast<const float4*>(kernels + rest % RATE * filter.phases / RATE * filter.taps);
    float sum = 0.0f;
#pragma unroll 2
    for (int k = 0; k < filter.taps / 4; k++, first += 4) {
        const float4 w = kernel[k];
        sum = fmaf(w.w, first[3], fmaf(w.z, first[2], fmaf(w.y, first[1], fmaf(w.x, first[0], sum))));
    }
    return sum;
}

// The mean around values[i], which is sample n of so many. It is 0 where it would reach an end.
__device__ inline float moving_mean(const float* values, int i, int n, int length) {
    float sum = 0.0f;
#pragma unroll
    for (int k = -HALF; k <= HALF; k++) {
        sum += values[i + k];
    }
    return n > HALF && n < length - HALF ? sum * (1.0f / (2 * HALF + 1)) : 0.0f;
}

KERNEL band_filter(const float* __restrict__ sound, const Tile* __restrict__ tiles, int count,
                   const float* __restrict__ kernels, int rate, int taps, int phases, int cycle_steps, int cycle_samples,
                   float* __restrict__ results) {
    __shared__ float raw[SPAN], mean[SPAN], filtered[SPAN];
    const Decimation filter = {rate, taps, phases, cycle_steps, cycle_samples};
    for (int item = blockIdx.x; item < count; item += gridDim.x) {
        const Tile tile = load_uniform(tiles + item);
        const int length = tile.steps * HOP;
        const int origin = tile.first * HOP - LEAD;
        const int steps = min(TILE_STEPS, tile.steps - tile.first);
        const int span = LEAD + steps * HOP + 2 * HALF;
        float* samples = results + tile.output;
        float* powers = samples + length + tile.first;
        __syncthreads();
        for (int i = threadIdx.x; i < span; i += BLOCK) {
            const int n = origin + i;
            raw[i] = n >= 0 && n < length ? decimated(filter, kernels, sound + tile.input, tile.lead, n) : 0.0f;
        }
        __syncthreads();
        for (int i = HALF + threadIdx.x; i < span - HALF; i += BLOCK) {
            mean[i] = moving_mean(raw, i, origin + i, length);
        }
        __syncthreads();
        for (int i = 2 * HALF + threadIdx.x; i < span - 2 * HALF; i += BLOCK) {
            filtered[i] = raw[i] - moving_mean(mean, i, origin + i, length);
            if (i >= LEAD) {
                samples[origin + i] = filtered[i];
            }
        }
        __syncthreads();
        if (threadIdx.x < steps) {
            const int start = LEAD + threadIdx.x * HOP;
            float state = 0.0f, emphasised = 0.0f, plain = 0.0f;
#pragma unroll 4
            for (int i = max(start - WARM_UP + 1, HOP - origin); i < start + HOP; i++) {
                state = fmaf(POLE, state, filtered[i] - filtered[i - 1]);
                emphasised += i >= start ? state * state : 0.0f;
            }
#pragma unroll
            for (int i = 0; i < HOP; i++) {
                plain = fmaf(raw[start + i], raw[start + i], plain);
            }
            powers[threadIdx.x] = emphasised / HOP;
            powers[tile.steps + threadIdx.x] = plain / HOP;
        }
        for (int own = threadIdx.x / WARP; own < steps; own += BLOCK / WARP) {
            const int step = tile.first + own;
            const int step_samples = cycle_samples / cycle_steps;
            const float* first = sound + tile.input + step / cycle_steps * cycle_samples + taps / 2 +
                                 step % cycle_steps * cycle_samples / cycle_steps;
            float squares = 0.0f;
#pragma unroll 1
            for (int n = threadIdx.x % WARP; n < step_samples; n += WARP) {
                squares = fmaf(first[n], first[n], squares);
            }
            squares = reduce_warp(squares, Sum());
            if (threadIdx.x % WARP == 0) {
                powers[2 * tile.steps + own] = squares / step_samples;
            }
        }
    }
}
