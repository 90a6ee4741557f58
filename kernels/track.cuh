// What the kernels of a TrackBatch share. The steps of all batches of a launch lie end to end, each batch on a whole
// number of groups, and every array is [rows][columns] with a column for each of those steps.
#pragma once

#include "common.cuh"

constexpr int GROUP = 48;
constexpr int MOST_STEPS = 2304;
constexpr float BAND_RATE = 6000;
constexpr int HARMONICS = 8;
constexpr int NEIGHBOURS = 5;
constexpr int ESTIMATES = 2 * HARMONICS + 1 + NEIGHBOURS;
constexpr float MOST_STRETCH = 0.12f;

// The rows that the host uploads, as in StepLevels.
enum Level { VOICE, OWN, SMOOTH, BEFORE, AFTER, BACKGROUND, HISS, MURMUR, SOUNDS };

// The rows that one kernel leaves for the next.
enum Work {
    COLUMN, PERIOD, ODDS, RIVAL, HEIGHT,
    CENTER, FAR_CORRECTION, FAR_SPREAD, IS_NEW,
    PLAIN, SPREAD, CYCLES, IS_CLEAR,
    ESTIMATE, TRUST = ESTIMATE + ESTIMATES
};

struct Batch {
    int column;  // of its first step
    int steps;
    int row;     // of its first frame among the salience's peaks
    int frames;
    int center;  // the sample of the launch's sound at its first step
    int start;   // the recording's ends, in samples from there
    int end;
    float lowest;  // the caller's range, as columns of the pitch axis
    float highest;
};

// PathSearch, for one thread. Afterwards path[step] is the chosen candidate, or -1.
template <int WIDTH>
__device__ inline void search_path(const float* places, const float* scores, int steps, float glide_cost,
                                   float switch_cost, int* path) {
    constexpr int BITS = 3;
    float totals[WIDTH + 1] = {};
#pragma unroll 1
    for (int step = 0; step < steps; step++) {
        float next[WIDTH + 1];
        int origins = 0;
#pragma unroll
        for (int k = 0; k <= WIDTH; k++) {
            float best = k == 0 ? totals[0] : totals[0] - switch_cost;
            int from = 0;
#pragma unroll
            for (int j = 1; j <= WIDTH; j++) {
                float cost = k == 0 ? switch_cost : 0.0f;
                if (k > 0 && WIDTH > 1) {
                    cost = glide_cost * fabsf(places[step * WIDTH + k - 1] - places[max(0, step - 1) * WIDTH + j - 1]);
                }
                const float total = totals[j] - fminf(cost, 2.0f * switch_cost);
                from = total > best ? j : from;
                best = fmaxf(best, total);
            }
            next[k] = k == 0 ? best : best + scores[step * WIDTH + k - 1];
            origins |= from << BITS * k;
        }
#pragma unroll
        for (int k = 0; k <= WIDTH; k++) {
            totals[k] = next[k];
        }
        path[step] = origins;
    }
    int state = 0;
    float best = totals[0];
#pragma unroll
    for (int k = 1; k <= WIDTH; k++) {
        state = totals[k] > best ? k : state;
        best = fmaxf(best, totals[k]);
    }
#pragma unroll 1
    for (int step = steps - 1; step >= 0; step--) {
        const int origins = path[step];
        path[step] = state - 1;
        state = origins >> BITS * state & (1 << BITS) - 1;
    }
}
