// What the envelope methods share.
#pragma once

#include "common.cuh"

// Recording.holdBelow, for a row that this block has just written. `f0` is in bins, and 0 where unvoiced.
__device__ inline void hold_below(float* row, int bins, float f0) {
    __syncthreads();
    if (f0 > 0.0f && threadIdx.x < WARP) {
        const int below = min(static_cast<int>(f0), bins - 2);
        const float share = f0 - below;
        const float own = threadIdx.x < 2 ? row[below + threadIdx.x] : 0.0f;
        const float value = (1.0f - share) * __shfl_sync(ALL_LANES, own, 0) + share * __shfl_sync(ALL_LANES, own, 1);
        __syncwarp();
        for (int k = threadIdx.x; k <= below; k += WARP) {
            row[k] = value;
        }
    }
}

// The window of a GaussianBatch, less `lowering`, and scaled so that the sum of its squares is 1.
struct Gaussian {
    float curvature;
    float gain;

    __device__ static Gaussian of(float period, float lowering) {
        const float curvature = -4.5f * LOG2_E / (period * period);
        // The integrals of w^2 and w, which from 16 samples on are within 2e-5 of the sums.
        float energy = (0.5908049f - 2.0f * lowering * (0.833287f - lowering)) * period;
        if (period < 16.0f) {
            energy = 0.0f;
#pragma unroll 1
            for (float n = -floorf(period); n <= period; n++) {
                const float w = exp2f(curvature * n * n) - lowering;
                energy += w * w;
            }
        }
        return {curvature, rsqrtf(energy)};
    }

    // A lowered window ends by itself. Another must not be asked beyond its period.
    __device__ float at(float n, float lowering) const {
        float bell;  // exp2f would take three more instructions, to keep results below 2^-126.
        asm("ex2.approx.ftz.f32 %0, %1;" : "=f"(bell) : "f"(curvature * n * n));
        float value;  // A window of unit energy stays under 1, so saturation only ends it at 0, and is free.
        asm("fma.rn.sat.f32 %0, %1, %2, %3;" : "=f"(value) : "f"(gain), "f"(bell), "f"(-gain * lowering));
        return value;
    }
};
