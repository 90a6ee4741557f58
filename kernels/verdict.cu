// The tracker's Verdict, whose class on the CPU has the equation and explains the constants.
#include "track.cuh"

constexpr float SHIFT_UNIT = 0.02f;
constexpr float LEAST_ODDS = 0.1f;
constexpr float RESONANCE_ODDS = 1.5f;
constexpr float LOWEST_FORMANT_HZ = 250;
constexpr float CLEAR_ODDS = 2;
constexpr float SALIENT_ODDS = 1.5f;
constexpr int NOTE_END_STEPS = 3;
constexpr float NO_ODDS = -80;
constexpr float MOST_EXPONENT = 85;
constexpr float AGREED = 0.002f;
constexpr float DISPUTED = 0.005f;
constexpr float HANN_VARIANCE = 1.0f / 12 - 1 / (2 * PI * PI);

__device__ inline float blur(const float* hz, int step, int steps, float cycles) {
    const float length = cycles * 200.0f / hz[step];
    const int distance = max(1, static_cast<int>(length / 2));
    if (step < distance || step + distance >= steps) {
        return 0.0f;
    }
    const float before = hz[step - distance] - hz[step], after = hz[step + distance] - hz[step];
    const bool smooth = fabsf(before) + fabsf(after) <= 2.0f * MOST_STRETCH * hz[step];
    return smooth ? HANN_VARIANCE / 2 * length * length * (before + after) / (distance * distance) : 0.0f;
}

__device__ inline float limited_exp(float x) {
    return expf(fminf(fmaxf(x, -MOST_EXPONENT), MOST_EXPONENT));
}

// A block takes a batch. `results` has two rows: F0, and the chance of a voice.
KERNEL verdict_decide(const Batch* __restrict__ batches, int count, const float* __restrict__ all_work,
                      const float* __restrict__ all_outputs, int columns, float* __restrict__ results) {
    __shared__ float lifts[MOST_STEPS], scores[MOST_STEPS];
    __shared__ int path[MOST_STEPS];
    for (int number = blockIdx.x; number < count; number += gridDim.x) {
        const Batch batch = load_uniform(batches + number);
        const auto work = [&](int row) { return row_of(all_work, row, columns) + batch.column; };
        const auto output = [&](int row) { return row_of(all_outputs, row, columns) + batch.column; };
        __syncthreads();
        for (int step = threadIdx.x; step < batch.steps; step += BLOCK) {
            lifts[step] = work(IS_CLEAR)[step] > 0.0f ? fmaxf(0.0f, CLEAR_ODDS - output(0)[step]) : 0.0f;
        }
        __syncthreads();
        for (int step = threadIdx.x; step < batch.steps; step += BLOCK) {
            const int reach = work(ODDS)[step] > SALIENT_ODDS ? NOTE_END_STEPS : 0;
            float lift = 0.0f;
#pragma unroll 1
            for (int near = max(0, step - reach); near <= min(batch.steps - 1, step + reach); near++) {
                lift = fmaxf(lift, lifts[near]);
            }
            const bool is_resonance = work(TRUST)[step] > 0.88f && work(CENTER)[step] > LOWEST_FORMANT_HZ && work(ODDS)[step] < 1.0f;
            scores[step] = work(CENTER)[step] > 0.0f ? output(0)[step] + lift - (is_resonance ? RESONANCE_ODDS : LEAST_ODDS) : NO_ODDS;
        }
        __syncthreads();
        if (threadIdx.x == 0) {
            search_path<1>(scores, scores, batch.steps, 0.0f, 1.5f, path);
        }
        __syncthreads();
        for (int step = threadIdx.x; step < batch.steps; step += BLOCK) {
            const float center = work(CENTER)[step];
            float hz = 0.0f;
            if (path[step] >= 0) {
                float total = 0.0f, sum = 0.0f;
#pragma unroll 2
                for (int j = 0; j < ESTIMATES; j++) {
                    const float weight = limited_exp(output(2 + j)[step]) * work(TRUST + j)[step];
                    total += weight;
                    sum = fmaf(weight, work(ESTIMATE + j)[step], sum);
                }
                const float judged = center * (1.0f + sum / total + SHIFT_UNIT * output(1)[step]);
                const float dispute = (work(SPREAD)[step] - AGREED) / (DISPUTED - AGREED);
                const float exact = dispute < 1.0f ? work(PLAIN)[step] - blur(work(PLAIN), step, batch.steps, work(CYCLES)[step]) : judged;
                hz = dispute > 0.0f ? exact + dispute * (judged - exact) : exact;
            }
            results[batch.column + step] = hz;
            results[columns + batch.column + step] = center > 0.0f ? 1.0f / (1.0f + limited_exp(-scores[step])) : 0.0f;
        }
    }
}
