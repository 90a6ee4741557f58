// F0-adaptive Gaussian spectra. GaussianBatch has the equations.
#include "common.cuh"

// signals[row] = the windowed sound, times n if by_time is set; gains[row] = 1 / sum w^2.
// A window starts at its row's first sample: neither the power nor Y conj X depends on a shift that X and Y
// share.
KERNEL gaussian_windows(const float* __restrict__ samples, const int* __restrict__ centers,
                        const float* __restrict__ periods, int rows, int size, int by_time,
                        float* __restrict__ signals, float* __restrict__ gains) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const float period = periods[row];
        const int reach = static_cast<int>(period);
        const float* first = samples + (centers[row] - reach);
        const float curvature = -4.5f / (period * period);
        float energy = 0.0f;
        fill_padded(row_of(signals, row, size), 2 * reach + 1, size, [&](int i) {
            const float n = static_cast<float>(i - reach);
            const float w = expf(curvature * (n * n));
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
