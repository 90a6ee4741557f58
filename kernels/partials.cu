// The first harmonics of a guessed period. PartialsBatch has the equations.
#include "fft.cuh"

constexpr int HARMONICS = 8;

struct Window {
    int center;
    float period;
    float cycles;
};

// A warp sums one window directly. `results` is [HARMONICS amplitudes, HARMONICS stretches, power][count], as the host
// wants them: the stores are scattered, but few against the loads.
KERNEL partials_measure(const float* __restrict__ sound, const Window* __restrict__ windows, int count, float top_of_rate,
                        float* __restrict__ results) {
    const int lane = threadIdx.x % WARP;
    for (int index = (blockIdx.x * BLOCK + threadIdx.x) / WARP; index < count; index += gridDim.x * (BLOCK / WARP)) {
        const Window window = load_uniform(windows + index);
        float result = 0.0f;
        if (window.period > 0.0f) {
            const float length = window.period * window.cycles;
            const int half = static_cast<int>(length / 2);
            float2 x[HARMONICS] = {}, d[HARMONICS] = {};
            float squares = 0.0f;
#pragma unroll 1
            for (int n = lane - half; n <= half; n += WARP) {
                float2 shape, step;
                sincospif(n * (2.0f / length), &shape.y, &shape.x);
                sincospif(n * (-2.0f / window.period), &step.y, &step.x);
                const float sample = sound[window.center + n];
                const float windowed = (1.0f + shape.x) * sample;
                const float sloped = -shape.y * sample;
                squares += windowed * windowed;
                float2 turn = step;
#pragma unroll
                for (int k = 0; k < HARMONICS; k++, turn = turn * step) {
                    x[k] = make_float2(x[k].x + windowed * turn.x, x[k].y + windowed * turn.y);
                    d[k] = make_float2(d[k].x + sloped * turn.x, d[k].y + sloped * turn.y);
                }
            }
            float2 own_x = {}, own_d = {};
#pragma unroll
            for (int k = 0; k < HARMONICS; k++) {
                const float2 total_x = make_float2(reduce_warp(x[k].x, Sum()), reduce_warp(x[k].y, Sum()));
                const float2 total_d = make_float2(reduce_warp(d[k].x, Sum()), reduce_warp(d[k].y, Sum()));
                if (lane % HARMONICS == k) {
                    own_x = total_x;
                    own_d = total_d;
                }
            }
            squares = reduce_warp(squares, Sum());
            const float harmonic = lane % HARMONICS + 1;
            const float power = squared_magnitude(own_x) + 1e-20f;  // Under that, it is only rounding.
            if (lane == 2 * HARMONICS) {
                result = squares / (0.75f * length);
            } else if (harmonic <= top_of_rate * window.period) {
                result = lane < HARMONICS ? 2.0f * sqrtf(power) / length
                                          : -(own_d * conjugate(own_x)).y / (power * harmonic * window.cycles);
            }
        }
        if (lane <= 2 * HARMONICS) {
            row_of(results, lane, count)[index] = result;
        }
    }
}
