// TANDEM spectra, and their smoothing to TANDEM-STRAIGHT in the cepstrum. TandemBatch has the equations.
#include "common.cuh"

// signals[row] = the sound under a Blackman window that lies `shift` periods after the centre;
// gains[row] = 1 / (2 sum w^2), this window's weight in the average.
KERNEL tandem_windows(const float* __restrict__ samples, const int* __restrict__ centers,
                      const float* __restrict__ periods, const int* __restrict__ reaches, int rows, int size,
                      float window_periods, float shift, float* __restrict__ signals, float* __restrict__ gains) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const int reach = reaches[row];
        const float* first = samples + (centers[row] - reach);
        const float delay = shift * periods[row];
        const float per_half = 2.0f / (window_periods * periods[row]);
        float energy = 0.0f;
        fill_padded(row_of(signals, row, size), 2 * reach + 1, size, [&](int i) {
            const float u = (static_cast<float>(i - reach) - delay) * per_half;
            const float c = cospif(u);
            // 0.42 + 0.5 c + 0.08 (2 c^2 - 1), factored so that nothing cancels at the ends.
            const float w = fabsf(u) < 1.0f ? (c + 1.0f) * (0.16f * c + 0.34f) : 0.0f;
            energy += w * w;
            return w * first[i];
        });
        energy = reduce_block(energy, Sum());
        if (threadIdx.x == 0) {
            gains[row] = 0.5f / energy;
        }
    }
}

KERNEL tandem_average(const float2* __restrict__ early, const float* __restrict__ early_gains,
                      const float2* __restrict__ late, const float* __restrict__ late_gains, int rows, int bins,
                      float least, float* __restrict__ power) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const float2* a = row_of(early, row, bins);
        const float2* b = row_of(late, row, bins);
        const float a_gain = early_gains[row];
        const float b_gain = late_gains[row];
        float* result = row_of(power, row, bins);
        for (int k = threadIdx.x; k < bins; k += BLOCK) {
            result[k] = fmaxf(least, a_gain * squared_magnitude(a[k]) + b_gain * squared_magnitude(b[k]));
        }
    }
}

// spectra[row] = ln(power / the row's peak). The lifter passes a constant, so the peak can stay out of the transforms,
// where it would only add to their rounding.
KERNEL tandem_log(const float* __restrict__ power, int rows, int bins, float least_share,
                  float2* __restrict__ spectra, float* __restrict__ peaks) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const float* values = row_of(power, row, bins);
        float peak = 0.0f;
        for (int k = threadIdx.x; k < bins; k += BLOCK) {
            peak = fmaxf(peak, values[k]);
        }
        peak = reduce_block(peak, Max());
        if (threadIdx.x == 0) {
            peaks[row] = peak;
        }
        const float per_peak = 1.0f / peak;
        float2* result = row_of(spectra, row, bins);
        for (int k = threadIdx.x; k < bins; k += BLOCK) {
            result[k] = make_float2(logf(fmaxf(least_share, values[k] * per_peak)), 0.0f);
        }
    }
}

// Multiplies by the even lifter, and by the 1 / size that cuFFT leaves out.
KERNEL tandem_lifter(const float* __restrict__ periods, int rows, int size, float q1, float* __restrict__ cepstra) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const float period = periods[row];
        float* cepstrum = row_of(cepstra, row, size);
        for (int q = threadIdx.x; q <= size / 2; q += BLOCK) {
            const float x = q / period;
            const float sine = sinpif(x);
            // 1 - 2 q1 + 2 q1 cos(2 pi x) = 1 - 4 q1 sin^2(pi x)
            const float lifter = q == 0 ? 1.0f : (1.0f - 4.0f * q1 * sine * sine) * sine / (PI * x);
            const float value = cepstrum[q] * (lifter / size);
            cepstrum[q] = value;
            if (q > 0 && q < size / 2) {
                cepstrum[size - q] = value;
            }
        }
    }
}

KERNEL tandem_exp(const float2* __restrict__ spectra, const float* __restrict__ peaks, int rows, int bins,
                  float* __restrict__ power) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const float2* logarithm = row_of(spectra, row, bins);
        const float peak = peaks[row];
        float* result = row_of(power, row, bins);
        for (int k = threadIdx.x; k < bins; k += BLOCK) {
            result[k] = peak * expf(logarithm[k].x);
        }
    }
}
