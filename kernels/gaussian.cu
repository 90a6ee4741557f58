// F0-adaptive Gaussian spectra and their group delay. GaussianBatch has the equations. A window starts at its signal's
// first sample: neither the power nor Y conj X depends on a shift that X and Y share.
#include "envelope.cuh"
#include "fft.cuh"

struct Window {
    int center;
    float period;
};

__device__ inline float group_delay(float2 x, float2 y) {
    const float power = squared_magnitude(x);
    return power < FLOAT_MIN_NORMAL ? 0.0f : (y.x * x.x + y.y * x.y) / power;
}

// A window from sound to spectrum in one block. `delay` is written only if with_delay is set.
FFT_KERNEL gaussian_spectra(const float* __restrict__ sound, const Window* __restrict__ windows, int rows, int size,
                            int with_delay, float* __restrict__ power, float* __restrict__ delay) {
    const Fft fft(size);
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const Window window = load_uniform(windows + row);
        const Gaussian shape = Gaussian::of(window.period, 0.0f);
        const int reach = static_cast<int>(window.period);
        float2 signal[PAIRS], by_time[PAIRS], x[SLOTS], y[SLOTS];
        fft.load(signal, 2 * reach + 1, [&](int i) { return shape.at(i - reach, 0.0f) * sound[window.center - reach + i]; });
#pragma unroll
        for (int j = 0; j < PAIRS; j++) {
            const float n = fft.sample(j) - reach;
            by_time[j] = make_float2(n * signal[j].x, (n + 1.0f) * signal[j].y);
        }
        fft.forward(signal, x);
        fft.store(row_of(power, row, fft.bins()), [&](int slot) { return squared_magnitude(x[slot]); });
        if (with_delay) {
            fft.forward(by_time, y);
            fft.store(row_of(delay, row, fft.bins()), [&](int slot) { return group_delay(x[slot], y[slot]); });
        }
    }
}

// The kernels below are for transforms that shared memory cannot hold, with cuFFT between them.

// signals[row] = the sound under a window that is lowered by `lowering`, times n if by_time is set.
KERNEL gaussian_windows(const float* __restrict__ sound, const Window* __restrict__ windows, int rows, int size,
                        float lowering, int by_time, float* __restrict__ signals) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const Window window = load_uniform(windows + row);
        const Gaussian shape = Gaussian::of(window.period, lowering);
        const int reach = static_cast<int>(window.period);
        fill_padded(row_of(signals, row, size), 2 * reach + 1, size, [&](int i) {
            const float n = i - reach;
            return (by_time ? n : 1.0f) * shape.at(n, lowering) * sound[window.center - reach + i];
        });
    }
}

KERNEL gaussian_power(const float2* __restrict__ x, const float2* __restrict__ y, int values, int with_delay,
                      float* __restrict__ power, float* __restrict__ delay) {
    for (int i = blockIdx.x * BLOCK + threadIdx.x; i < values; i += gridDim.x * BLOCK) {
        power[i] = squared_magnitude(x[i]);
        if (with_delay) {
            delay[i] = group_delay(x[i], y[i]);
        }
    }
}
