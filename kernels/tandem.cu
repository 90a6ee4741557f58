// TANDEM-STRAIGHT. TandemRequest has the equations.
#include "envelope.cuh"
#include "fft.cuh"

struct Frame {
    int center;
    int reach;
    float period;
    float f0;  // in bins
};

// The early (side -1) or late (side 1) window, at sample i from the frame's first. It includes the weight of its power
// in the mean, 1 / (2 sum w^2).
__device__ inline float blackman(const Frame& frame, float window_periods, float side, int i) {
    constexpr float MEAN_SQUARE = 0.42f * 0.42f + 0.5f * 0.5f / 2 + 0.08f * 0.08f / 2;
    const float length = window_periods * frame.period;
    const float u = (i - frame.reach - side * 0.25f * frame.period) * (1.0f / length);
    // With c = cos(pi u), the window is 0.36 c^2 + 0.64 c^4, in which nothing cancels at the ends.
    const float c = cospif(fminf(fabsf(u), 0.5f));
    return c * c * (0.36f + 0.64f * c * c) * rsqrtf(2.0f * MEAN_SQUARE * length);
}

// Replaces a row that this block has just written by its running sums.
__device__ inline void accumulate(unsigned* row, int length) {
    __shared__ unsigned totals[WARP];
    const int share = (length - 1) / blockDim.x + 1 | 1;  // Odd, so that neighbours use different banks.
    const int first = threadIdx.x * share;
    const int end = min(first + share, length);
    __syncthreads();
    unsigned own = 0;
    for (int k = first; k < end; k++) {
        own += row[k];
    }
    unsigned sum = own;
#pragma unroll
    for (int distance = 1; distance < WARP; distance *= 2) {
        const unsigned before = __shfl_up_sync(ALL_LANES, sum, distance);
        sum += threadIdx.x % WARP >= distance ? before : 0;
    }
    if (threadIdx.x % WARP == WARP - 1) {
        totals[threadIdx.x / WARP] = sum;
    }
    __syncthreads();
    sum -= own;
#pragma unroll 1
    for (int warp = 0; warp < threadIdx.x / WARP; warp++) {
        sum += totals[warp];
    }
    for (int k = first; k < end; k++) {
        sum += row[k];
        row[k] = sum;
    }
    __syncthreads();
}

// The smoothing along frequency, as a weighted sum of seven boxes around each bin. A box is the difference of two
// running sums. Those are whole numbers that may wrap around, so the difference is exact however long the row is.
class Smoother {
public:
    __device__ Smoother(int size, float period, float q1, float peak, float floor, float least_share)
        : size(size), half_width(0.5f * size / period), q1(q1), peak(peak), least(fmaxf(floor, least_share * peak)),
          unit(-log2f(least_share) * (6.0f * half_width + 8.0f) / 4.2e9f) {}

    // How far a power lies under the peak, in units of the logarithm so large that the widest box fits 32 bits.
    __device__ unsigned depth(float power) const {
        return __float2uint_rn(-__log2f(fmaxf(power, least) * (1.0f / peak)) * (1.0f / unit));
    }

    // From the depths that this block has just written, which it overwrites.
    __device__ void write_envelope(unsigned* depths, float* envelope) const {
        const int bins = size / 2 + 1;
        accumulate(depths, bins);
        int reaches[BOXES];
        float weights[BOXES];
#pragma unroll
        for (int box = 0; box < BOXES; box++) {
            const bool inner = box < INNER_BOXES;
            const float edge = inner ? half_width : 3.0f * half_width;
            reaches[box] = inner ? static_cast<int>(edge) - 2 + box : static_cast<int>(edge - 0.5f) + box - INNER_BOXES;
            const float x = edge - reaches[box];
            const float step = inner ? (1.0f - 3.0f * q1) * (cubic_step(x) - cubic_step(x - 1.0f))
                                     : q1 * (__saturatef(x + 0.5f) - __saturatef(x - 0.5f));
            weights[box] = step * (-0.5f * unit / half_width);
        }
        if (reaches[0] < 0) {  // A box of reach -1 is the negative of its middle bin.
            reaches[0] = 0;
            weights[0] = -weights[0];
        }
        const int widest = reaches[BOXES - 1];
#pragma unroll 1
        for (int k = threadIdx.x; k < bins; k += blockDim.x) {
            float logarithm = 0.0f;
            if (k > widest && k + widest < bins) {
#pragma unroll
                for (int box = 0; box < BOXES; box++) {
                    logarithm += weights[box] * (depths[k + reaches[box]] - depths[k - reaches[box] - 1]);
                }
            } else {
#pragma unroll
                for (int box = 0; box < BOXES; box++) {
                    logarithm += weights[box] * (mirrored(depths, k + reaches[box]) - mirrored(depths, k - reaches[box] - 1));
                }
            }
            envelope[k] = peak * exp2f(logarithm);
        }
    }

private:
    static constexpr int INNER_BOXES = 5;
    static constexpr int BOXES = 7;

    const int size;
    const float half_width;
    const float q1;
    const float peak;
    const float least;
    const float unit;

    // The integral of the cubic Lagrange kernel from 0 to x.
    __device__ static float cubic_step(float x) {
        const float u = fminf(fabsf(x), 2.0f);
        const float area = u < 1.0f ? u * (1.0f + u * (-1.0f / 4 + u * (-1.0f / 3 + u / 8)))
                                    : 1.0f / 6 + u * (1.0f + u * (-11.0f / 12 + u * (1.0f / 3 - u * (1.0f / 24))));
        return copysignf(area, x);
    }

    // The running sum at any k within a period of the row, which is mirrored at both ends and so repeats after `size`.
    __device__ unsigned mirrored(const unsigned* sums, int k) const {
        const unsigned both_halves = sums[size / 2] + sums[size / 2 - 1];
        const unsigned period = both_halves - sums[0];
        const int place = k & (size - 1);
        const unsigned within = place <= size / 2 ? sums[place] : both_halves - sums[size - 1 - place];
        return within + (k < 0 ? -period : k >= size ? period : 0);
    }
};

// A frame from sound to envelope in one block.
FFT_KERNEL tandem_envelopes(const float* __restrict__ sound, const Frame* __restrict__ frames, int rows, int size,
                            float window_periods, float q1, float floor, float least_share, float* envelopes) {
    const Fft fft(size);
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const Frame frame = load_uniform(frames + row);
        const int length = 2 * frame.reach + 1;
        float2 samples[PAIRS];
        fft.load(samples, length, [&](int i) { return sound[frame.center - frame.reach + i]; });

        float values[SLOTS] = {};
#pragma unroll 1
        for (float side = -1.0f; side <= 1.0f; side += 2.0f) {
            float2 signal[PAIRS], spectrum[SLOTS];
#pragma unroll
            for (int j = 0; j < PAIRS; j++) {
                signal[j] = samples[j];
                if (fft.sample(j) < length) {
                    signal[j].x *= blackman(frame, window_periods, side, fft.sample(j));
                    signal[j].y *= blackman(frame, window_periods, side, fft.sample(j) + 1);
                }
            }
            fft.forward(signal, spectrum);
#pragma unroll
            for (int slot = 0; slot < SLOTS; slot++) {
                values[slot] += fft.holds(slot) ? squared_magnitude(spectrum[slot]) : 0.0f;
            }
        }

        float peak = floor;
#pragma unroll
        for (int slot = 0; slot < SLOTS; slot++) {
            peak = fmaxf(peak, values[slot]);
        }
        const Smoother smoother(size, frame.period, q1, reduce_block(peak, Max()), floor, least_share);
        unsigned* depths = reinterpret_cast<unsigned*>(fft.buffer());
        fft.store(depths, [&](int slot) { return smoother.depth(values[slot]); });
        float* envelope = row_of(envelopes, row, fft.bins());
        smoother.write_envelope(depths, envelope);
        hold_below(envelope, fft.bins(), frame.f0);
    }
}

// The kernels below are the same steps for transforms that shared memory cannot hold, with cuFFT between them.

KERNEL tandem_windows(const float* __restrict__ sound, const Frame* __restrict__ frames, int rows, int size,
                      float window_periods, float side, float* __restrict__ signals) {
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const Frame frame = load_uniform(frames + row);
        fill_padded(row_of(signals, row, size), 2 * frame.reach + 1, size, [&](int i) {
            return blackman(frame, window_periods, side, i) * sound[frame.center - frame.reach + i];
        });
    }
}

// `scratch` is [rows][bins].
KERNEL tandem_smooth(const Frame* __restrict__ frames, const float2* __restrict__ early, const float2* __restrict__ late,
                     int rows, int size, float q1, float floor, float least_share, unsigned* scratch, float* envelopes) {
    const int bins = size / 2 + 1;
    for (int row = blockIdx.x; row < rows; row += gridDim.x) {
        const Frame frame = load_uniform(frames + row);
        const auto power = [&](int k) {
            return squared_magnitude(row_of(early, row, bins)[k]) + squared_magnitude(row_of(late, row, bins)[k]);
        };
        float peak = floor;
        for (int k = threadIdx.x; k < bins; k += BLOCK) {
            peak = fmaxf(peak, power(k));
        }
        const Smoother smoother(size, frame.period, q1, reduce_block(peak, Max()), floor, least_share);
        unsigned* depths = row_of(scratch, row, bins);
        for (int k = threadIdx.x; k < bins; k += BLOCK) {
            depths[k] = smoother.depth(power(k));
        }
        float* envelope = row_of(envelopes, row, bins);
        smoother.write_envelope(depths, envelope);
        hold_below(envelope, bins, frame.f0);
    }
}
