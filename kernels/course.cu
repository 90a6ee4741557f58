// The tracker's Course, whose class on the CPU explains the constants.
#include "track.cuh"

constexpr int PEAKS = 4;
constexpr int FRAME_STEPS = 4;
constexpr int MOST_FRAMES = MOST_STEPS / FRAME_STEPS + 1;
constexpr float LEAST_ODDS = -8;
constexpr float COLUMNS_PER_OCTAVE = 17;
constexpr float LOWEST_HZ = 35;
constexpr float WORTH = 0.015f;
constexpr float DOUBT = 0.003f;
constexpr float OUTSIDE_COST = 2;
constexpr int REGISTER_FRAMES = 125;
constexpr float FREE_OCTAVES = 0.45f;
constexpr float OCTAVE_COST = 2;
constexpr float LEAP_COLUMNS = 4.5f;
constexpr int END_FRAMES = 2;
constexpr float NOWHERE = -FLOAT_MAX;

struct Peaks {
    float columns[PEAKS];
    float odds[PEAKS];
};

struct Stop {
    float column, odds, rival, height;
};

__device__ inline void score(const Batch& batch, const Peaks& peaks, float around, float* scores) {
    float chances[PEAKS];
    float total = 1.0f;
#pragma unroll
    for (int k = 0; k < PEAKS; k++) {
        const float column = peaks.columns[k];
        const float astray = __saturatef(fabsf(column - around) / COLUMNS_PER_OCTAVE - FREE_OCTAVES);
        const float outside = column < batch.lowest || column > batch.highest ? OUTSIDE_COST : 0.0f;
        chances[k] = expf(peaks.odds[k] - OCTAVE_COST * astray - outside);
        total += chances[k];
    }
#pragma unroll
    for (int k = 0; k < PEAKS; k++) {
        const float ratio = (chances[k] + DOUBT * total) / (WORTH + DOUBT * total);
        scores[k] = logf(peaks.odds[k] > LEAST_ODDS ? ratio : FLOAT_MIN_NORMAL);
    }
}

__device__ inline Stop stop_at(const Peaks* peaks, const int* path, int frame, int frames, float around) {
    const int near = path[frame] >= 0 ? frame : frame > 0 && path[frame - 1] >= 0 ? frame - 1 : frame + 1;
    if (near == frames || path[near] < 0) {
        return {0.0f, NOWHERE, 0.0f, 0.0f};
    }
    const float column = peaks[near].columns[path[near]];
    return {column, near == frame ? peaks[frame].odds[path[frame]] : LEAST_ODDS, peaks[frame].odds[path[frame] == 0],
            (column - around) / COLUMNS_PER_OCTAVE};
}

__device__ inline void hold(Stop& outer, const Stop& inner) {
    if (fabsf(outer.column - inner.column) > LEAP_COLUMNS && outer.odds > NOWHERE && inner.odds > outer.odds) {
        outer = inner;
    }
}

// A block takes a batch.
KERNEL course_search(const Batch* __restrict__ batches, int count, const Peaks* __restrict__ all_peaks,
                     const float* __restrict__ levels, int columns, float* __restrict__ work) {
    __shared__ float weights[MOST_FRAMES], registers[MOST_FRAMES], places[MOST_FRAMES * PEAKS], scores[MOST_FRAMES * PEAKS];
    __shared__ int path[MOST_FRAMES];
    __shared__ Stop stops[MOST_FRAMES];
    for (int number = blockIdx.x; number < count; number += gridDim.x) {
        const Batch batch = load_uniform(batches + number);
        const Peaks* peaks = all_peaks + batch.row;
        __syncthreads();
        for (int i = threadIdx.x; i < batch.frames * PEAKS; i += BLOCK) {
            places[i] = peaks[i / PEAKS].columns[i % PEAKS];
        }
        for (int frame = threadIdx.x; frame < batch.frames; frame += BLOCK) {
            const float doubt = 1.0f + expf(-peaks[frame].odds[0]);
            weights[frame] = 1.0f / (doubt * doubt);
        }
        __syncthreads();
        for (int frame = threadIdx.x; frame < batch.frames; frame += BLOCK) {
            float weight = 0.0f, moment = 0.0f;
#pragma unroll 4
            for (int i = max(0, frame - REGISTER_FRAMES); i < min(batch.frames, frame + REGISTER_FRAMES); i++) {
                weight += weights[i];
                moment = fmaf(weights[i], places[i * PEAKS], moment);
            }
            registers[frame] = moment / weight;
            score(batch, peaks[frame], registers[frame], scores + frame * PEAKS);
        }
        __syncthreads();
        if (threadIdx.x == 0) {
            search_path<PEAKS>(places, scores, batch.frames, 0.3f, 1.5f, path);
        }
        __syncthreads();
        for (int frame = threadIdx.x; frame < batch.frames; frame += BLOCK) {
            stops[frame] = stop_at(peaks, path, frame, batch.frames, registers[frame]);
        }
        __syncthreads();
        for (int inward = END_FRAMES; threadIdx.x == 0 && inward > 0 && batch.frames > 2 * END_FRAMES; inward--) {
            hold(stops[inward - 1], stops[inward]);
            hold(stops[batch.frames - inward], stops[batch.frames - inward - 1]);
        }
        __syncthreads();
        for (int step = threadIdx.x; step < batch.steps; step += BLOCK) {
            const Stop before = stops[step / FRAME_STEPS], after = stops[(step + FRAME_STEPS - 1) / FRAME_STEPS];
            const int own = batch.column + step;
            const bool examined = before.odds > NOWHERE && after.odds > NOWHERE && row_of(levels, SOUNDS, columns)[own] > 0.0f;
            float share = static_cast<float>(step % FRAME_STEPS) / FRAME_STEPS;
            if (fabsf(after.column - before.column) > LEAP_COLUMNS) {
                share = share < 0.5f || (share == 0.5f && before.odds > after.odds) ? 0.0f : 1.0f;
            }
            const auto between = [&](float from, float to) { return examined ? from + share * (to - from) : 0.0f; };
            const float column = between(before.column, after.column);
            row_of(work, COLUMN, columns)[own] = column;
            row_of(work, PERIOD, columns)[own] = examined ? BAND_RATE / LOWEST_HZ * exp2f(-column / COLUMNS_PER_OCTAVE) : 0.0f;
            row_of(work, ODDS, columns)[own] = between(before.odds, after.odds);
            row_of(work, RIVAL, columns)[own] = between(before.rival, after.rival);
            row_of(work, HEIGHT, columns)[own] = between(before.height, after.height);
        }
    }
}
