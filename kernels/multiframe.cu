// Multi-frame integration. MultiFrameRequest has the steps. One kernel goes from the sound to the valley-free range at
// each mark, and the next low-passes that to the frames. `marks` is [edges][mark_rows][bins] of log2 amplitude: the
// middle of the range and, if edges is 3, its min and max.
#include "envelope.cuh"
#include "fixed_fft.cuh"

// Half a period, whose end joins the span before it to make row `mark`; -1 if that span is not the one before in time.
struct Span {
    int first;
    int length;
    int first_piece;
    int mark;
};

// The samples from `first` to before `end`, over which F0 is linear.
struct Piece {
    int first;
    int end;
    float f0;  // in cycles per sample
    float slope;
};

// The spans from `first` to before `end`, which one block walks through: two neighbours in the list of run starts.
struct Run {
    int first;
    int end;
};

struct Frame {
    int first_mark;  // of three
    float offset;    // from the middle one, in marks
    float deviation;
    int reach;
    float f0;  // the last three are in bins
};

// The nearest peak at or below bin k, or -1. Bit k % 32 of peaks[k / 32] says whether k is one.
__device__ inline int peak_below(const unsigned* peaks, int k) {
    int word = k / WARP;
    unsigned bits = peaks[word] & ALL_LANES >> (WARP - 1 - k % WARP);
    while (bits == 0 && word > 0) {
        bits = peaks[--word];
    }
    return word * WARP + WARP - 1 - __clz(bits);
}

// The nearest peak above bin k, or -1.
__device__ inline int peak_above(const unsigned* peaks, int k, int bins) {
    int word = k / WARP;
    unsigned bits = peaks[word] & ALL_LANES << 1 << k % WARP;
    while (bits == 0 && word < bins / WARP) {
        bits = peaks[++word];
    }
    return bits == 0 ? -1 : word * WARP + __ffs(bits) - 1;
}

// Turns the max and min amplitudes that this block has just written into a row of `marks`. `peaks` is scratch memory of
// bins / 32 + 1 words.
__device__ inline void fill_valleys(const float* high, const float* low, unsigned* peaks, int bins, int edges,
                                    size_t edge_stride, float* __restrict__ mark) {
    __syncthreads();
    for (int k = threadIdx.x; k / WARP <= bins / WARP; k += blockDim.x) {
        const bool is_peak = k < bins && low[abs(k - 1)] < low[k] && low[bins - 1 - abs(bins - 2 - k)] <= low[k];
        const unsigned bits = __ballot_sync(ALL_LANES, is_peak);
        if (k % WARP == 0) {
            peaks[k / WARP] = bits;
        }
    }
    __syncthreads();
#pragma unroll 1
    for (int k = threadIdx.x; k < bins; k += blockDim.x) {
        int below = peak_below(peaks, k);
        int above = peak_above(peaks, k, bins);
        below = below < 0 ? above : below;
        above = above < 0 ? below : above;
        float filled = low[k];
        if (below >= 0) {
            const float from = __fdividef(low[below], high[below]);
            const float to = __fdividef(low[above], high[above]);
            filled = fmaxf(filled, (from + (to - from) * __fdividef(k - below, max(above - below, 1))) * high[k]);
        }
        mark[k] = __log2f(0.5f * (high[k] + filled));
        if (edges > 1) {
            mark[edge_stride + k] = __log2f(filled);
            mark[2 * edge_stride + k] = __log2f(high[k]);
        }
    }
}

// Where window i of a span lies after its first sample.
__device__ inline int window_offset(const Span& span, int windows, int i) {
    return windows == span.length ? i : i * (span.length - 1) / (windows - 1);
}

// Writes the shape of each window of a span, and gives their largest reach.
__device__ inline int shape_windows(const Span& span, int windows, const Piece* __restrict__ pieces, int size,
                                    float lowering, Gaussian* shapes) {
    float longest = 0.0f;
    for (int index = span.first_piece, end = span.first; end < span.first + span.length; index++) {
        const Piece piece = load_uniform(pieces + index);
#pragma unroll 1
        for (int i = threadIdx.x; i < windows; i += blockDim.x) {
            const int center = span.first + window_offset(span, windows, i);
            if (center >= piece.first && center < piece.end) {
                const float period = fminf(1.0f / (piece.f0 + piece.slope * (center - piece.first)), (size - 0.1f) / 3);
                shapes[i] = Gaussian::of(period, lowering);
                longest = fmaxf(longest, period);
            }
        }
        end = piece.end;
    }
    return static_cast<int>(reduce_block(longest, Max()));
}

// Widens `high` and `low` by the power under every window of a span. The sound stays in registers, and the window
// slides over it: power does not depend on where in its transform a window lies. A thread's pair j starts at sample
// first + j * step.
struct Widening {
    const float* sound;
    const Span& span;
    int windows, reach;
    const Gaussian* shapes;
    float lowering;
    float (&high)[SLOTS], (&low)[SLOTS];

    template <class Transform>
    __device__ void operator()(const Transform& transform, int first, int step) const {
        const int length = span.length + 2 * reach;
        float2 samples[PAIRS];
#pragma unroll
        for (int j = 0; j < PAIRS; j++) {
            const int n = first + j * step;
            const float* pair = sound + span.first - reach + n;
            samples[j] = make_float2(n < length ? pair[0] : 0.0f, n + 1 < length ? pair[1] : 0.0f);
        }
#pragma unroll 1
        for (int i = 0; i < windows; i++) {
            const Gaussian shape = shapes[i];
            const float distance = first - reach - window_offset(span, windows, i);
            float2 signal[PAIRS] = {}, spectrum[SLOTS];
#pragma unroll
            for (int j = 0; j < PAIRS; j++) {
                if (j > 0 && j * step >= length) {
                    break;
                }
                signal[j].x = samples[j].x * shape.at(distance + j * step, lowering);
                signal[j].y = samples[j].y * shape.at(distance + (j * step + 1), lowering);
            }
            transform.forward(signal, spectrum);
#pragma unroll
            for (int slot = 0; slot < SLOTS; slot++) {
                const float power = squared_magnitude(spectrum[slot]);
                high[slot] = fmaxf(high[slot], power);
                low[slot] = fminf(low[slot], power);
            }
        }
    }
};

// Takes the quickest transform for a span. SIZE is that of `fft` if it is known, or else 0.
template <int SIZE>
__device__ inline void widen(const Fft& fft, const Widening& widening) {
    if constexpr (SIZE == 0) {
        widening(fft, fft.sample(0), 2 * fft.threads);
    } else if constexpr (FixedFft<SIZE, true>::FIRST_RADIX == 8) {
        // Hardly a voice is high enough for a window of an eighth.
        widening(FixedFft<SIZE, false>(fft), fft.sample(0), 2 * fft.threads);
    } else {
        using Short = FixedFft<SIZE, true>;
        using Long = FixedFft<SIZE, false>;
        if (widening.span.length + 2 * widening.reach <= SIZE / Short::FIRST_RADIX) {
            widening(Short(fft), Short::first_sample(), Short::PAIR_STEP);
        } else {
            widening(Long(fft), Long::first_sample(), Long::PAIR_STEP);
        }
    }
}

// Needs shared memory for size / 6 + 2 shapes beyond the transform's, and for the padding of a FixedFft. No spectrum and
// no span's range leaves the chip.
template <int SIZE>
__device__ inline void find_marks(const float* __restrict__ sound, const int* __restrict__ run_starts, int run_count,
                                  const Span* __restrict__ spans, const Piece* __restrict__ pieces, int size,
                                  int most_windows, float lowering, float floor, int edges, int mark_rows,
                                  float* __restrict__ marks) {
    const Fft fft(size, SIZE ? PADDED_BUFFER : 16);
    const int bins = fft.bins();
    for (int number = blockIdx.x; number < run_count; number += gridDim.x) {
        const Run run = load_uniform(reinterpret_cast<const Run*>(run_starts + number));
        float last_high[SLOTS] = {}, last_low[SLOTS] = {};
        for (int index = run.first; index < run.end; index++) {
            const Span span = load_uniform(spans + index);
            const int windows = min(span.length, most_windows);
            Gaussian* shapes = reinterpret_cast<Gaussian*>(fft.own_memory());
            __syncthreads();
            const int reach = shape_windows(span, windows, pieces, size, lowering, shapes);
            float high[SLOTS], low[SLOTS];
#pragma unroll
            for (int slot = 0; slot < SLOTS; slot++) {
                high[slot] = 0.0f;
                low[slot] = FLOAT_MAX;
            }
            widen<SIZE>(fft, {sound, span, windows, reach, shapes, lowering, high, low});

            if (span.mark >= 0) {
                float* highs = fft.buffer();
                float* lows = highs + bins;
                __syncthreads();
                fft.store(highs, [&](int slot) { return sqrtf(fmaxf(fmaxf(high[slot], last_high[slot]), floor)); });
                fft.store(lows, [&](int slot) { return sqrtf(fmaxf(fminf(low[slot], last_low[slot]), floor)); });
                fill_valleys(highs, lows, reinterpret_cast<unsigned*>(shapes), bins, edges,
                             static_cast<size_t>(mark_rows) * bins, row_of(marks, span.mark, bins));
            }
#pragma unroll
            for (int slot = 0; slot < SLOTS; slot++) {
                last_high[slot] = high[slot];
                last_low[slot] = low[slot];
            }
        }
    }
}

#define MARKS_KERNEL(name, SIZE)                                                                                      \
    FFT_KERNEL name(const float* __restrict__ sound, const int* __restrict__ run_starts, int run_count,               \
                    const Span* __restrict__ spans, const Piece* __restrict__ pieces, int size, int most_windows,     \
                    float lowering, float floor, int edges, int mark_rows, float* __restrict__ marks) {               \
        find_marks<SIZE>(sound, run_starts, run_count, spans, pieces, SIZE ? SIZE : size, most_windows, lowering,     \
                         floor, edges, mark_rows, marks);                                                             \
    }

MARKS_KERNEL(multiframe_marks, 0)
MARKS_KERNEL(multiframe_marks_1024, 1024)
MARKS_KERNEL(multiframe_marks_2048, 2048)
MARKS_KERNEL(multiframe_marks_4096, 4096)

// The low-pass and the hold below F0. A block needs 2 * bins floats: of shared memory, or if on_chip is 0, its row of
// `scratch`. The last two results are written only if edges is 3.
//
// A block takes neighbouring frames, which share marks. If keeps_marks is 1, which needs edges to be 1 and 3 * bins more
// floats of shared memory, it reads each of those once: mark m stays in row m % 3 there.
KERNEL multiframe_envelopes(const Frame* __restrict__ frames, int rows, const float* __restrict__ marks, int mark_rows,
                            int bins, int edges, int on_chip, int keeps_marks, float* scratch, float* envelopes,
                            float* minima, float* maxima) {
    float* values = on_chip ? dynamic_shared() : row_of(scratch, blockIdx.x, 2 * bins);
    float* taps = values + bins;
    float* kept = dynamic_shared() + 2 * bins;
    int first_kept = -3;
    const int share = (rows - 1) / gridDim.x + 1;
    for (int row = blockIdx.x * share; row < min(rows, static_cast<int>(blockIdx.x + 1) * share); row++) {
        const Frame frame = load_uniform(frames + row);
        float sum = 0.0f;
        for (int n = threadIdx.x; n <= frame.reach; n += BLOCK) {
            const float x = n / frame.deviation;
            const float tap = exp2f(-0.5f * LOG2_E * x * x);
            taps[n] = tap;
            sum += n > 0 ? 2.0f * tap : tap;
        }
        // The Hann window's three weights add up to 3. Twice the log amplitude is the log power.
        const float scale = 2.0f / (3.0f * reduce_block(sum, Sum()));
        float weights[3];
#pragma unroll
        for (int t = 0; t < 3; t++) {
            weights[t] = scale * (1.0f + cospif((t - 1 - frame.offset) * (2.0f / 3)));
        }

        float* envelope = row_of(envelopes, row, bins);
        for (int edge = 0; edge < edges; edge++) {
            const float* first = row_of(marks, edge * mark_rows + frame.first_mark, bins);
            for (int k = threadIdx.x; k < bins; k += BLOCK) {
                float value = 0.0f;
#pragma unroll
                for (int t = 0; t < 3; t++) {
                    const int mark = frame.first_mark + t;
                    const bool is_kept = keeps_marks && mark >= first_kept && mark < first_kept + 3;
                    const float level = is_kept ? kept[mark % 3 * bins + k] : first[t * bins + k];
                    if (keeps_marks && !is_kept) {
                        kept[mark % 3 * bins + k] = level;
                    }
                    value += weights[t] * level;
                }
                values[k] = value;
            }
            first_kept = frame.first_mark;
            __syncthreads();
            float* result = row_of(edge == 0 ? envelopes : edge == 1 ? minima : maxima, row, bins);
            for (int k = threadIdx.x; k < bins; k += BLOCK) {
                float smooth = 0.0f;
                for (int n = frame.reach; n > 0; n--) {
                    smooth += taps[n] * (values[abs(k - n)] + values[bins - 1 - abs(bins - 1 - k - n)]);
                }
                const float power = exp2f(smooth + values[k]);
                // Where the range closes, rounding must not turn it over.
                result[k] = edge == 0 ? power : edge == 1 ? fminf(power, envelope[k]) : fmaxf(power, envelope[k]);
            }
            __syncthreads();
        }
        for (int edge = 0; edge < edges; edge++) {
            hold_below(row_of(edge == 0 ? envelopes : edge == 1 ? minima : maxima, row, bins), bins, frame.f0);
        }
    }
}

// The kernels below stand in for multiframe_marks where shared memory cannot hold a transform, and cuFFT makes the
// spectra. A span's range is [max, min][bins] of power.

// Widens a span's range by some of its spectra, or starts it with them.
KERNEL multiframe_widen(const float2* __restrict__ spectra, int rows, int bins, int starts, float* __restrict__ range) {
    for (int k = blockIdx.x * BLOCK + threadIdx.x; k < bins; k += gridDim.x * BLOCK) {
        float high = starts ? 0.0f : range[k];
        float low = starts ? FLOAT_MAX : range[bins + k];
        for (int row = 0; row < rows; row++) {
            const float power = squared_magnitude(row_of(spectra, row, bins)[k]);
            high = fmaxf(high, power);
            low = fminf(low, power);
        }
        range[k] = high;
        range[bins + k] = low;
    }
}

// One block joins two spans into a mark. It overwrites the earlier range, and needs bins / 32 + 1 words of shared memory.
KERNEL multiframe_join(float* earlier, const float* __restrict__ later, int bins, float floor, int edges, int mark_rows,
                       float* __restrict__ mark) {
    for (int k = threadIdx.x; k < bins; k += BLOCK) {
        earlier[k] = sqrtf(fmaxf(fmaxf(earlier[k], later[k]), floor));
        earlier[bins + k] = sqrtf(fmaxf(fminf(earlier[bins + k], later[bins + k]), floor));
    }
    fill_valleys(earlier, earlier + bins, reinterpret_cast<unsigned*>(dynamic_shared()), bins, edges,
                 static_cast<size_t>(mark_rows) * bins, mark);
}
