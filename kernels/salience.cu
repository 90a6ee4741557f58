// What comes before and after the network of a SalienceBatch, which has the equations and the meaning of the constants.
// Every transform has FFT points, in a block of one team. A shorter one is every second or fourth bin of that.
#include "fft.cuh"

constexpr int FFT = 1024;
constexpr int THREADS = FFT / 16;
constexpr int LONG_WINDOW = 384;
constexpr int LONG_BINS = 224;
constexpr int LOW_BINS = 102;
constexpr float RUMBLE_BINS = 70.0f * FFT / 6000;
constexpr float MOST_SUPPRESSION = 6;
constexpr float TO_AMPLITUDE = 16.0f / LONG_WINDOW / LONG_WINDOW;
constexpr float TINY = 1e-14f;

constexpr int PLANES = 12;
constexpr int AXES = 5;  // those of the first planes
constexpr int SHARES_PLANE = 11;
constexpr int COLUMNS = 96;
constexpr int FIRST = -8;
constexpr int FILLED = 114;
constexpr int PEAKS = 4;
constexpr float LEAST_ODDS = -8;

#define TEAM_KERNEL extern "C" __global__ void __launch_bounds__(THREADS)

// A PitchAxis.
struct Axis {
    float centers[FILLED];
    int from[FILLED];
    int to[FILLED];
    float gains[FILLED];
};

struct Row {
    int center;
    int floor;  // the number of its batch's floor, which is LONG_BINS squared amplitudes and the suppression
    float levels[2];
};

// The power under a Hann window at the start of `samples`, for each bin of the transform.
template <class Use>
__device__ inline void hann_power(const Fft& fft, const float* samples, int length, Use use) {
    float2 signal[PAIRS], spectrum[SLOTS];
    fft.load(signal, length, [&](int n) { return (0.5f - 0.5f * cospif(n * (2.0f / length))) * samples[n]; });
    fft.forward(signal, spectrum);
#pragma unroll
    for (int slot = 0; slot < SLOTS; slot++) {
        if (fft.holds(slot) && fft.bin(slot) < 2 * LONG_BINS) {
            use(fft.bin(slot), squared_magnitude(spectrum[slot]));
        }
    }
}

// powers[spot] = the mean of the three windows around a spot, as squared amplitudes.
TEAM_KERNEL salience_spots(const float* __restrict__ sound, const int* __restrict__ spots, int count,
                           float* __restrict__ powers) {
    __shared__ float means[LONG_BINS];
    const Fft fft(FFT);
    for (int spot = blockIdx.x; spot < count; spot += gridDim.x) {
        const float* first = sound + load_uniform(spots + spot) - 3 * LONG_WINDOW / 2;
#pragma unroll 1
        for (int window = 0; window < 3; window++) {
            hann_power(fft, first + window * LONG_WINDOW, LONG_WINDOW, [&](int k, float power) {
                if (k % 2 == 0) {
                    means[k / 2] = (window > 0 ? means[k / 2] : 0.0f) + power * (TO_AMPLITUDE / 3);
                }
            });
        }
        __syncthreads();
        for (int k = threadIdx.x; k < LONG_BINS; k += THREADS) {
            row_of(powers, spot, LONG_BINS)[k] = means[k];
        }
    }
}

// The floor of each batch, whose spots are those from spot_starts[batch] to before the next start.
KERNEL salience_floors(const float* __restrict__ powers, const int* __restrict__ spot_starts, int batches,
                       float* __restrict__ floors) {
    for (int batch = blockIdx.x; batch < batches; batch += gridDim.x) {
        const int first = load_uniform(spot_starts + batch);
        const int spots = load_uniform(spot_starts + batch + 1) - first;
        float* floor = row_of(floors, batch, LONG_BINS + 1);
        float steady = 0.0f;
        float total = 0.0f;
        for (int k = threadIdx.x; k < LONG_BINS; k += BLOCK) {
            float least = spots > 0 ? FLOAT_MAX : 0.0f;
            for (int spot = first; spot < first + spots; spot++) {
                const float power = row_of(powers, spot, LONG_BINS)[k];
                least = fminf(least, power);
                total += power;
            }
            floor[k] = least;
            steady += least;
        }
        steady = reduce_block(steady, Sum());
        const float share = steady * spots / (reduce_block(total, Sum()) + FLOAT_MIN_NORMAL);
        if (threadIdx.x == 0) {
            floor[LONG_BINS] = spots > 0 ? MOST_SUPPRESSION * __saturatef((0.7f - share) / 0.3f) : 0.0f;
        }
    }
}

// Takes values that this block has written, and has passed a barrier since, to the columns of a plane.
template <class Use>
__device__ inline void pool(const Axis& axis, const float* values, Use use) {
#pragma unroll 1
    for (int i = threadIdx.x; i < FILLED; i += THREADS) {
        const int below = static_cast<int>(axis.centers[i]);
        float most = values[below] + (values[below + 1] - values[below]) * (axis.centers[i] - below);
#pragma unroll 1
        for (int k = axis.from[i]; k < axis.to[i]; k++) {
            most = fmaxf(most, values[k]);
        }
        use(i, most * axis.gains[i]);
    }
}

// Twice the share of the values that this block has just written which lies in each column or above it.
__device__ inline void shares_above(const float* values, float* plane) {
    constexpr int CHUNKS = (FILLED + WARP - 1) / WARP;
    __syncthreads();
    if (threadIdx.x < WARP) {
        float sums[CHUNKS];
        float total = 0.0f;
#pragma unroll
        for (int chunk = CHUNKS - 1; chunk >= 0; chunk--) {
            const int i = chunk * WARP + threadIdx.x;
            float sum = i < FILLED ? values[i] : 0.0f;
#pragma unroll
            for (int distance = 1; distance < WARP; distance *= 2) {
                const float above = __shfl_down_sync(ALL_LANES, sum, distance);
                sum += threadIdx.x + distance < WARP ? above : 0.0f;
            }
            sums[chunk] = total + sum;
            total = __shfl_sync(ALL_LANES, sums[chunk], 0);
        }
#pragma unroll
        for (int chunk = 0; chunk < CHUNKS; chunk++) {
            if (chunk * WARP + threadIdx.x < FILLED) {
                plane[chunk * WARP + threadIdx.x] = sums[chunk] * (2.0f / total);
            }
        }
    }
}

// lags[n] = the cosine transform of the spectrum value(k), k < bins, at the transform's bin n * step.
template <class Value>
__device__ inline void correlate(const Fft& fft, int bins, int step, float* lags, Value value) {
    float2 signal[PAIRS], spectrum[SLOTS];
    fft.load(signal, bins, value);
    fft.forward(signal, spectrum);
#pragma unroll
    for (int slot = 0; slot < SLOTS; slot++) {
        if (fft.holds(slot) && (fft.bin(slot) & (step - 1)) == 0) {
            lags[fft.bin(slot) / step] = 2.0f * spectrum[slot].x;  // Bin 0 of a spectrum has the weight 0.
        }
    }
    __syncthreads();
}

// The planes of one window, long or short, that come from its spectrum. Gives the correlation at lag 0.
__device__ inline float spectral_planes(const Fft& fft, const float* samples, bool is_long, const float* floor,
                                        const Axis* axes, float* planes) {
    __shared__ float magnitudes[LONG_BINS];
    __shared__ float pooled[FILLED];
    __shared__ float lags[FFT / 2 + 1];
    const int shift = is_long ? 1 : 2;
    const int bins = 2 * LONG_BINS >> shift;
    float sum = 0.0f;
    hann_power(fft, samples + (is_long ? 0 : LONG_WINDOW / 4), 2 * LONG_WINDOW >> shift, [&](int k, float power) {
        if (k >> shift << shift == k) {
            const float noise = is_long ? floor[LONG_BINS] * floor[k / 2] * (1.0f / TO_AMPLITUDE) : 0.0f;
            const float weight = __fdividef(k * k, k * k + RUMBLE_BINS * RUMBLE_BINS);
            const float magnitude = weight * sqrtf(power + TINY) * __fdividef(power + TINY, power + TINY + noise);
            magnitudes[k >> shift] = magnitude;
            sum += 2.0f * magnitude;
        }
    });
    sum = reduce_block(sum, Sum());
    const int own = is_long ? 0 : 1;
    pool(axes[own], magnitudes, [&](int i, float value) {
        const float root = sqrtf(value * (0.25f * bins / sum));
        planes[own * FILLED + i] = __fdividef(3.0f * root, 2.0f + root);
        pooled[i] = value;
    });
    if (is_long) {
        shares_above(pooled, planes + SHARES_PLANE * FILLED);
    }
#pragma unroll 1
    for (int plane = is_long ? 2 : 4; plane < (is_long ? 4 : 5); plane++) {
        correlate(fft, bins, plane == 3 ? 1 : 2, lags, [&](int k) {
            const float low = __saturatef(1.5f * (1.0f - k * (1.0f / LOW_BINS)));
            return magnitudes[k] * (plane == 2 ? low : plane == 3 ? 1.0f - low : 1.0f);
        });
        const float scale = 2.0f / (lags[0] + (is_long ? 0.1f * sum : 0.0f));
        pool(axes[plane], lags, [&](int i, float value) { planes[plane * FILLED + i] = value * scale; });
    }
    return sum;
}

// planes is [rows][PLANES][FILLED]. A block takes `run` rows at a time, so that its tables are loaded for many.
TEAM_KERNEL salience_planes(const float* __restrict__ sound, const Row* __restrict__ row_list, int rows, int run,
                            const float* __restrict__ floors, const int* __restrict__ axis_words,
                            float* __restrict__ planes) {
    __shared__ Axis axes[AXES];
    __shared__ float samples[LONG_WINDOW];
    __shared__ float floor[LONG_BINS + 1];
    const Fft fft(FFT);
    for (int i = threadIdx.x; i < sizeof(axes) / sizeof(int); i += THREADS) {
        reinterpret_cast<int*>(axes)[i] = axis_words[i];
    }
    int loaded_floor = -1;
    for (int first = blockIdx.x * run; first < rows; first += gridDim.x * run) {
        for (int index = first; index < min(first + run, rows); index++) {
            const Row row = load_uniform(row_list + index);
            __syncthreads();
            for (int n = threadIdx.x; n < LONG_WINDOW; n += THREADS) {
                samples[n] = sound[row.center - LONG_WINDOW / 2 + n];
            }
            for (int k = threadIdx.x; k <= LONG_BINS && row.floor != loaded_floor; k += THREADS) {
                floor[k] = row_of(floors, row.floor, LONG_BINS + 1)[k];
            }
            loaded_floor = row.floor;
            float* own = row_of(planes, index, PLANES * FILLED);
            float long_share = 0.0f;
#pragma unroll 1
            for (int window = 0; window < 2; window++) {
                const float sum = spectral_planes(fft, samples, window == 0, floor, axes, own);
                long_share = window == 0 ? sum : long_share / (long_share + sum);
            }
            for (int i = threadIdx.x; i < FILLED; i += THREADS) {
                const int column = FIRST + i;
                const float place = column * (2.0f / (COLUMNS - 1)) - 1.0f;
                const float values[] = {place, place * place, 4.0f * long_share - 2.0f,
                                        floor[LONG_BINS] / MOST_SUPPRESSION, row.levels[0], row.levels[1]};
#pragma unroll
                for (int plane = AXES; plane < SHARES_PLANE; plane++) {
                    own[plane * FILLED + i] = column >= 0 && column < COLUMNS ? values[plane - AXES] : 0.0f;
                }
            }
        }
    }
}

// A warp finds the highest peaks of a row of scores. `peaks` is [rows][PEAKS columns, PEAKS odds].
KERNEL salience_peaks(const float* __restrict__ scores, int rows, float* __restrict__ peaks) {
    __shared__ float staged[BLOCK / WARP][COLUMNS];
    constexpr int SHARE = COLUMNS / WARP;
    const int lane = threadIdx.x % WARP;
    float* own = staged[threadIdx.x / WARP];
    for (int row = (blockIdx.x * BLOCK + threadIdx.x) / WARP; row < rows; row += gridDim.x * (BLOCK / WARP)) {
        __syncwarp();
        for (int column = lane; column < COLUMNS; column += WARP) {
            own[column] = row_of(scores, row, COLUMNS)[column];
        }
        __syncwarp();
        float heights[SHARE], tops[SHARE];
#pragma unroll
        for (int i = 0; i < SHARE; i++) {
            // A peak at either end mirrors its one neighbour.
            const int column = lane + i * WARP;
            const float rise = own[column] - own[abs(column - 1)];
            const float fall = own[column] - own[COLUMNS - 1 - abs(COLUMNS - 2 - column)];
            const bool is_peak = rise > 0.0f && fall >= 0.0f && own[column] > LEAST_ODDS;
            heights[i] = is_peak ? own[column] : LEAST_ODDS;
            tops[i] = is_peak ? column + 0.5f * (rise - fall) / (rise + fall) : 0.0f;
        }
        float result = 0.0f;
#pragma unroll 1
        for (int rank = 0; rank < PEAKS; rank++) {
            const float height = reduce_warp(fmaxf(heights[0], fmaxf(heights[1], heights[2])), Max());
            float lowest = FLOAT_MAX;  // Of equal peaks, the lowest in pitch comes first.
#pragma unroll
            for (int i = 0; i < SHARE; i++) {
                lowest = heights[i] == height ? fminf(lowest, tops[i]) : lowest;
            }
            const float top = -reduce_warp(-lowest, Max());
#pragma unroll
            for (int i = 0; i < SHARE; i++) {
                if (heights[i] == height && tops[i] == top) {
                    heights[i] = LEAST_ODDS;
                    tops[i] = 0.0f;
                }
            }
            result = lane == rank ? top : lane == PEAKS + rank ? height : result;
        }
        if (lane < 2 * PEAKS) {
            row_of(peaks, row, 2 * PEAKS)[lane] = result;
        }
    }
}
