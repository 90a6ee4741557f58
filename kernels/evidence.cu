// The tracker's Evidence and its two PartialsFit, whose classes on the CPU explain the constants.
#include "fft.cuh"
#include "track.cuh"

constexpr int HOP = 30;
constexpr int FLOOR_BINS = 224;
constexpr float LONG_FFT = 512;
constexpr float TOP_OF_RATE = 0.4f;
constexpr float PER_SHARE = 25;
constexpr float OTHER_TRUST = 0.2f;
constexpr float TINY = 1e-12f;
constexpr int PITCH_COLUMNS = 96;

// The first of each kind of the judge's inputs, in the order of TrackBatch.JUDGE_INPUTS.
constexpr int FIT_INPUTS = 2 * HARMONICS + 5;
constexpr int NEIGHBOUR_INPUTS = 2 * FIT_INPUTS;
constexpr int COURSE_INPUTS = NEIGHBOUR_INPUTS + NEIGHBOURS;
constexpr int LEVEL_INPUTS = COURSE_INPUTS + 10;
constexpr int INPUTS = LEVEL_INPUTS + MURMUR;

// What lane k % HARMONICS of a warp knows of harmonic k + 1, and what all lanes know of the window.
struct Partial {
    float amplitude, stretch, power;
};

struct Fit {
    float weight, stretch;
    bool has_lone_harmonic;
    float cycles, correction, spread, harmonic, above_floor, power;
};

// One window of a PartialsBatch, which a warp sums directly.
__device__ inline Partial measure(const float* center, float period, float cycles) {
    const int lane = threadIdx.x % WARP;
    const float length = period * cycles;
    const int half = static_cast<int>(length / 2);
    // The real and imaginary parts of X and of D, for each harmonic.
    float sums[WARP] = {};
    float squares = 0.0f;
#pragma unroll 1
    for (int n = lane - half; n <= half; n += WARP) {
        float2 shape, step;
        sincospif(n * (2.0f / length), &shape.y, &shape.x);
        sincospif(n * (-2.0f / period), &step.y, &step.x);
        const float windowed = (1.0f + shape.x) * center[n];
        const float sloped = -shape.y * center[n];
        squares += windowed * windowed;
        float2 turn = step;
#pragma unroll
        for (int k = 0; k < HARMONICS; k++, turn = turn * step) {
            sums[k] += windowed * turn.x;
            sums[k + 8] += windowed * turn.y;
            sums[k + 16] += sloped * turn.x;
            sums[k + 24] += sloped * turn.y;
        }
    }
    // Each exchange halves the sums that a lane keeps, until lane i has the total of sums[i].
#pragma unroll
    for (int level = 1; level <= 5; level++) {
        const int distance = WARP >> level;
#pragma unroll
        for (int i = 0; i < WARP / 2; i++) {
            if (i >= distance) {
                continue;
            }
            const bool upper = lane & distance;
            const float low = sums[i], high = sums[i + distance];
            sums[i] = (upper ? high : low) + __shfl_xor_sync(ALL_LANES, upper ? low : high, distance);
        }
    }
    const auto total = [&](int part) { return __shfl_sync(ALL_LANES, sums[0], lane % HARMONICS + part * HARMONICS); };
    const float2 x = make_float2(total(0), total(1)), d = make_float2(total(2), total(3));
    const float harmonic = lane % HARMONICS + 1;
    const float power = squared_magnitude(x) + 1e-20f;  // Under that, it is only rounding.
    const bool heard = harmonic <= TOP_OF_RATE * period;
    return {heard ? 2.0f * sqrtf(power) / length : 0.0f,
            heard ? -(d * conjugate(x)).y / (power * harmonic * cycles) : 0.0f,
            reduce_warp(squares, Sum()) / (0.75f * length)};
}

__device__ inline float sum_of_harmonics(float value) {
#pragma unroll
    for (int distance = HARMONICS / 2; distance > 0; distance /= 2) {
        value += __shfl_xor_sync(ALL_LANES, value, distance);
    }
    return value;
}

__device__ inline Fit fit_at(const float* sound, const Batch& batch, int step, float period, bool is_near, float floor) {
    Fit fit = {};
    fit.cycles = max(is_near ? 3 : 5, min(16, static_cast<int>((is_near ? 93.0f : 240.0f) / period) + 1));
    const int half = static_cast<int>(fit.cycles * period / 2);
    const int place = step * HOP;
    const int within = batch.end - batch.start > 2 * half ? max(batch.start + half, min(batch.end - half, place)) : place;
    const Partial partial = measure(sound + batch.center + within, period, fit.cycles);
    const float square = partial.amplitude * partial.amplitude;
    const float amplitude = partial.amplitude * (square / (square + floor + TINY * TINY));
    const float weighted = amplitude * sqrtf(threadIdx.x % HARMONICS + 1.0f);
    fit.power = partial.power;
    fit.harmonic = sum_of_harmonics(square);
    fit.above_floor = sum_of_harmonics(amplitude * amplitude);
    fit.weight = weighted / (sum_of_harmonics(weighted) + TINY);
    fit.stretch = fminf(fmaxf(partial.stretch, -MOST_STRETCH), MOST_STRETCH);
    fit.has_lone_harmonic = sum_of_harmonics(fit.weight >= 0.95f ? 1.0f : 0.0f) > 0.0f;
    fit.correction = sum_of_harmonics(fit.weight * fit.stretch);
    fit.spread = sum_of_harmonics(fit.weight * fabsf(fit.stretch - fit.correction));
    return fit;
}

__device__ inline float squashed(float value, float knee) {
    return 2.0f * value / (knee + fabsf(value));
}

// One column of an array.
struct Column {
    float* first;
    int stride;

    __device__ float& operator[](int row) const { return *row_of(first, row, stride); }
};

__device__ inline void put_fit(const Fit& fit, float voice, Column inputs) {
    const int lane = threadIdx.x % WARP;
    if (lane < HARMONICS) {
        const float bins = fabsf(fit.stretch - fit.correction) * fit.cycles * (lane + 1);
        inputs[2 * lane] = sqrtf(4.0f * fit.weight);
        inputs[2 * lane + 1] = bins / (bins + 0.25f);
    }
    if (lane == 0) {
        const float level = 0.5f * log10f(fmaxf(fit.above_floor, 1e-14f)) - voice;
        inputs[2 * HARMONICS] = PER_SHARE * fit.correction;
        inputs[2 * HARMONICS + 1] = sqrtf(2.0f * PER_SHARE * fit.spread);
        inputs[2 * HARMONICS + 2] = fit.above_floor / (fit.harmonic + TINY);
        inputs[2 * HARMONICS + 3] = 2.0f * fminf(fit.harmonic / (fit.power + TINY), 1.2f);
        inputs[2 * HARMONICS + 4] = fit.cycles > 0.0f ? fminf(fmaxf(level, -3.5f), 2.0f) : 0.0f;
    }
}

__device__ inline void put_course(Column work, int step, Column inputs) {
    const float hz = work[CENTER];
    const float leap = fabsf(work[COLUMN] - (&work[COLUMN])[step > 0 ? -1 : 0]);
    const auto near = [&](float mains) { return fmaxf(0.0f, 1.0f - fabsf(hz - mains) / (0.025f * mains)); };
    const float values[] = {1.0f, leap / (leap + 1.0f), near(50) + near(60) + near(100) + near(120),
                            4.0f * work[COLUMN] / PITCH_COLUMNS - 2.0f, fabsf(work[HEIGHT]), 50.0f / hz, work[HEIGHT],
                            squashed(work[ODDS], 4), squashed(work[ODDS], 1), squashed(work[RIVAL], 4)};
#pragma unroll
    for (int i = 0; i < LEVEL_INPUTS - COURSE_INPUTS; i++) {
        inputs[COURSE_INPUTS + i] = hz > 0.0f ? values[i] : 0.0f;
    }
}

__device__ inline void borrow(Column work, int step, int steps, Column inputs) {
    const int lane = threadIdx.x % WARP;
    const int distance = lane == 0 ? -5 : lane == 1 ? -2 : lane == 2 ? 2 : lane == 3 ? 5 : 9;
    const float hz = work[CENTER];
    const bool exists = step + distance >= 0 && step + distance < steps;
    const float change = exists ? (&work[CENTER])[distance] - hz : 0.0f;
    const bool usable = exists && fabsf(change) < MOST_STRETCH * hz;
    work[ESTIMATE + 2 * HARMONICS + 1 + lane] = usable ? change / hz : 0.0f;
    work[TRUST + 2 * HARMONICS + 1 + lane] = usable ? OTHER_TRUST : 0.0f;
    inputs[NEIGHBOUR_INPUTS + lane] = usable ? PER_SHARE * change / hz : 0.0f;
}

__device__ inline bool is_clear(const Fit& near, Column work, Column levels) {
    constexpr float CLEAR_SPREAD = 0.0017f;
    const bool agree = near.spread < CLEAR_SPREAD && work[FAR_SPREAD] < CLEAR_SPREAD && !near.has_lone_harmonic &&
                       work[ODDS] > -1.0f;
    const bool pure = fabsf(near.harmonic - near.power) < 0.005f * near.power;
    return work[ODDS] > -2.0f && (agree || pure) && (work[IS_NEW] > 0.0f || levels[SMOOTH] > -0.45f) &&
           levels[SMOOTH] > -1.6f && levels[HISS] < 1.0f;
}

// A warp takes a step. The far windows come first, and a second launch then does the near ones and all the rest.
// `groups` has the batch of each group of columns.
KERNEL evidence_measure(const float* __restrict__ sound, const Batch* __restrict__ batches, const int* __restrict__ groups,
                        const float* __restrict__ floors, float* all_levels, int columns, int is_near, float* all_work,
                        float* all_inputs) {
    const int lane = threadIdx.x % WARP;
    for (int own = (blockIdx.x * BLOCK + threadIdx.x) / WARP; own < columns; own += gridDim.x * (BLOCK / WARP)) {
        const int number = load_uniform(groups + own / GROUP);
        const Batch batch = load_uniform(batches + number);
        const int step = own - batch.column;
        const Column work = {all_work + own, columns}, inputs = {all_inputs + own, columns}, levels = {all_levels + own, columns};
        if (step >= batch.steps) {
            inputs[lane + is_near * (INPUTS - WARP)] = 0.0f;
            continue;
        }
        const float guess = load_uniform(&work[PERIOD]);
        const float far_correction = is_near ? load_uniform(&work[FAR_CORRECTION]) : 0.0f;
        Fit fit = {};
        if (guess > 0.0f) {
            const float* floor = row_of(floors, number, FLOOR_BINS + 1);
            const float place = (lane % HARMONICS + 1) * (LONG_FFT / guess);
            const int bin = min(FLOOR_BINS - 2, static_cast<int>(place));
            const float square = floor[bin] + fminf(place - bin, 1.0f) * (floor[bin + 1] - floor[bin]);
            fit = fit_at(sound, batch, step, guess / (1.0f + far_correction), is_near, square * floor[FLOOR_BINS]);
        }
        put_fit(fit, load_uniform(&levels[VOICE]), {&inputs[is_near ? 0 : FIT_INPUTS], columns});
        if (lane < HARMONICS) {
            work[ESTIMATE + (is_near ? 0 : HARMONICS) + lane] = fit.stretch - (is_near ? 0.0f : fit.correction);
            work[TRUST + (is_near ? 0 : HARMONICS) + lane] = fit.weight;
        }
        if (!is_near && lane == 0) {
            work[CENTER] = guess > 0.0f ? BAND_RATE / (guess / (1.0f + fit.correction)) : 0.0f;
            work[FAR_CORRECTION] = fit.correction;
            work[FAR_SPREAD] = fit.spread;
            work[IS_NEW] = fit.above_floor > 0.3f * fit.harmonic;
            work[ESTIMATE + 2 * HARMONICS] = -fit.correction;
            work[TRUST + 2 * HARMONICS] = OTHER_TRUST;
        }
        if (is_near && lane < MURMUR) {
            inputs[LEVEL_INPUTS + lane] = levels[OWN + lane];
        }
        if (is_near && lane < NEIGHBOURS) {
            borrow(work, step, batch.steps, inputs);
        }
        if (is_near && lane == 0) {
            put_course(work, step, inputs);
            work[PLAIN] = work[CENTER] * (1.0f + fit.correction);
            work[SPREAD] = fit.spread;
            work[CYCLES] = fit.cycles;
            work[IS_CLEAR] = is_clear(fit, work, levels);
        }
    }
}
