// F0-adaptive Gaussian spectra, and their range over spans of windows. GaussianBatch has the equations.
#include "common.cuh"

constexpr int TILE_LANES = 16;

// signals[row] = the windowed sound, times n if by_time is set; gains[row] = 1 / sum w^2, where w is the Gaussian less
// `lowering`. A window starts at its row's first sample: neither the power nor Y conj X depends on a shift that X and Y
// share.
KERNEL gaussian_windows(const float* __restrict__ samples, const int* __restrict__ centers,
                        const float* __restrict__ periods, int rows, int size, float lowering, int by_time,
                        float* __restrict__ signals, float* __restrict__ gains) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const float period = periods[row];
        const int reach = static_cast<int>(period);
        const float* first = samples + (centers[row] - reach);
        const float curvature = -4.5f / (period * period);
        float energy = 0.0f;
        fill_padded(row_of(signals, row, size), 2 * reach + 1, size, [&](int i) {
            const float n = static_cast<float>(i - reach);
            const float w = expf(curvature * (n * n)) - lowering;
            energy += w * w;
            return (by_time ? n * w : w) * first[i];
        });
        energy = reduce_block(energy, Sum());
        if (threadIdx.x == 0) {
            gains[row] = 1.0f / energy;
        }
    }
}

KERNEL gaussian_power(const float2* __restrict__ spectra, const float* __restrict__ gains, int rows, int bins,
                      float* __restrict__ power) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const float2* x = row_of(spectra, row, bins);
        float* result = row_of(power, row, bins);
        const float gain = gains[row];
        for (int k = threadIdx.x; k < bins; k += BLOCK) {
            result[k] = gain * squared_magnitude(x[k]);
        }
    }
}

KERNEL gaussian_group_delay(const float2* __restrict__ spectra, const float2* __restrict__ spectra_by_time, int rows,
                            int bins, float* __restrict__ delay) {
    const size_t values = static_cast<size_t>(rows) * bins;
    const size_t stride = static_cast<size_t>(gridDim.x) * BLOCK;
    for (size_t i = static_cast<size_t>(blockIdx.x) * BLOCK + threadIdx.x; i < values; i += stride) {
        const float2 x = spectra[i];
        const float2 y = spectra_by_time[i];
        const float power = squared_magnitude(x);
        delay[i] = power < FLOAT_MIN_NORMAL ? 0.0f : (y.x * x.x + y.y * x.y) / power;
    }
}

// Takes the spectra of windows first_window to first_window + rows - 1 into the ranges of spans first_span to
// first_span + spans - 1. A span that began in an earlier call goes on from what that call wrote.
//
// A chunk of windows holds only a few spans, too few to fill a device with a thread for each span and bin. So a block
// takes 32 bins of one span, and its warps share out the windows.
//
// ranges is [span / 16][max, min][bin][span % 16], the CPU's tiles. That store is strided, but there is one for each
// span, against a load for each window.
KERNEL gaussian_ranges(const float2* __restrict__ spectra, const float* __restrict__ gains, int first_window, int rows,
                       int bins, const int* __restrict__ span_starts, int first_span, int spans,
                       float* __restrict__ ranges) {
    __shared__ float highs[WARPS][WARP];
    __shared__ float lows[WARPS][WARP];
    const int lane = threadIdx.x % WARP;
    const int warp = threadIdx.x / WARP;
    const int groups = (bins + WARP - 1) / WARP;

    for (int task = blockIdx.x; task < spans * groups; task += gridDim.x) {
        const int span = first_span + task / groups;
        const int k = task % groups * WARP + lane;
        const int begin = span_starts[span] - first_window;
        const int end = min(span_starts[span + 1] - first_window, rows);
        if (begin == end) {
            continue;  // An empty span pads a tile. The whole block skips it.
        }

        float high = 0.0f;
        float low = FLOAT_MAX;
        if (k < bins) {
#pragma unroll 4
            for (int row = max(begin, 0) + warp; row < end; row += WARPS) {
                const float power = gains[row] * squared_magnitude(row_of(spectra, row, bins)[k]);
                high = fmaxf(high, power);
                low = fminf(low, power);
            }
        }
        highs[warp][lane] = high;
        lows[warp][lane] = low;
        __syncthreads();

        if (warp == 0 && k < bins) {
#pragma unroll
            for (int other = 1; other < WARPS; other++) {
                high = fmaxf(high, highs[other][lane]);
                low = fminf(low, lows[other][lane]);
            }
            const int tile = bins * TILE_LANES;
            float* highest = row_of(ranges, span / TILE_LANES, 2 * tile) + k * TILE_LANES + span % TILE_LANES;
            float* lowest = highest + tile;
            *highest = begin < 0 ? fmaxf(high, *highest) : high;
            *lowest = begin < 0 ? fminf(low, *lowest) : low;
        }
        __syncthreads();
    }
}
