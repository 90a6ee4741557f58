// Time-varying convolution with minimum-phase responses. FilterBatch has the equations; a transform runs between each
// kernel and the next.
#include "common.cuh"

KERNEL filter_log_spectra(const float* __restrict__ log_power, int rows, int bins, float2* __restrict__ spectra) {
    const size_t values = static_cast<size_t>(rows) * bins;
    const size_t stride = static_cast<size_t>(gridDim.x) * BLOCK;
    for (size_t i = static_cast<size_t>(blockIdx.x) * BLOCK + threadIdx.x; i < values; i += stride) {
        spectra[i] = make_float2(log_power[i], 0.0f);
    }
}

// Keeps the causal part of each cepstrum, whose transform has the minimum phase as its imaginary part.
KERNEL filter_fold(int rows, int taps, float* __restrict__ cepstra) {
    const float scale = 1.0f / taps;
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        float* cepstrum = row_of(cepstra, row, taps);
        for (int n = threadIdx.x; n < taps; n += BLOCK) {
            cepstrum[n] = n > 0 && n < taps / 2 ? scale * cepstrum[n] : 0.0f;
        }
    }
}

// Replaces each phase by exp(L / 2 + i phase). The inverse transform needs the first and the last bin exactly real.
KERNEL filter_minimum_phase(const float* __restrict__ log_power, int rows, int bins, float2* __restrict__ spectra) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const float* logarithm = row_of(log_power, row, bins);
        float2* spectrum = row_of(spectra, row, bins);
        for (int k = threadIdx.x; k < bins; k += BLOCK) {
            const float phase = k > 0 && k < bins - 1 ? spectrum[k].y : 0.0f;
            const float amplitude = expf(0.5f * logarithm[k]);
            float sine, cosine;
            sincospif(phase * (1.0f / PI), &sine, &cosine);  // sincosf would need local memory for its range reduction.
            spectrum[k] = make_float2(amplitude * cosine, amplitude * sine);
        }
    }
}

// Pads each response so that its convolution does not wrap around, and scales it for both inverse transforms.
KERNEL filter_pad_responses(const float* __restrict__ responses, int rows, int taps, int size,
                            float* __restrict__ signals) {
    const float scale = 1.0f / (static_cast<float>(taps) * size);
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const float* response = row_of(responses, row, taps);
        fill_padded(row_of(signals, row, size), taps, size, [&](int n) { return scale * response[n]; });
    }
}

// signals[row] = the Hann-windowed segment from starts[row], whose first sample is offsets[row] after the centre.
KERNEL filter_segments(const float* __restrict__ samples, const int* __restrict__ starts,
                       const float* __restrict__ offsets, int rows, int length, int size, float hop,
                       float* __restrict__ signals) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const float* segment = samples + starts[row];
        const float offset = offsets[row];
        fill_padded(row_of(signals, row, size), length, size, [&](int n) {
            const float u = offset + n;
            return u < hop ? segment[n] * (0.5f + 0.5f * cospif(u / hop)) : 0.0f;
        });
    }
}

KERNEL filter_product(const float2* __restrict__ responses, int rows, int bins, float2* __restrict__ spectra) {
    const size_t values = static_cast<size_t>(rows) * bins;
    const size_t stride = static_cast<size_t>(gridDim.x) * BLOCK;
    for (size_t i = static_cast<size_t>(blockIdx.x) * BLOCK + threadIdx.x; i < values; i += stride) {
        const float2 h = responses[i];
        const float2 x = spectra[i];
        spectra[i] = make_float2(h.x * x.x - h.y * x.y, h.x * x.y + h.y * x.x);
    }
}

// Adds the first `length` values of each row to the output from starts[row], which ascend. Each thread gathers one
// sample, in the order of the frames: with atomic additions the rounding would differ from run to run.
KERNEL filter_overlap_add(const float* __restrict__ signals, const int* __restrict__ starts, int rows, int length,
                          int size, float* __restrict__ output) {
    const int end = starts[rows - 1] + length;
    for (int at = starts[0] + blockIdx.x * BLOCK + threadIdx.x; at < end; at += gridDim.x * BLOCK) {
        int row = 0;  // The first row that ends after this sample, by bisection.
        for (int last = rows - 1; row < last;) {
            const int middle = (row + last) / 2;
            if (starts[middle] + length > at) {
                last = middle;
            } else {
                row = middle + 1;
            }
        }
        float sum = output[at];
        for (; row < rows && starts[row] <= at; row++) {
            sum += row_of(signals, row, size)[at - starts[row]];
        }
        output[at] = sum;
    }
}
