// Aperiodicity. AperiodicityRequest has the steps, and the classes of compute.cpu.aperiodicity explain the constants.
//
// The voiced runs of a launch lie one after the other in the work arrays, each on a whole number of knots. So knot k of
// the launch is at sample k * spacing, whichever run it belongs to.
#include "fft.cuh"

constexpr int TAPS = 48;
constexpr int TILE = 864;
constexpr int MOST_BANDS = WARP - 1;

// Up to TILE samples of a run.
struct Tile {
    int sound;   // where the run starts in the launch's sound
    int knot;    // the run's first knot
    int length;  // of the run
    int first;   // the tile's first sample, counted from the run's start
};

// Pre-emphasises the sound and doubles its rate. The old and the new samples get an array each, so that neighbouring
// threads later read neighbouring words. `samples` gets the spline of both at the whole samples.
KERNEL aperiodicity_double(const float* __restrict__ sound, const Tile* __restrict__ tiles, int count, int spacing,
                           float pre_emphasis, const float* __restrict__ half_band, float* __restrict__ wholes,
                           float* __restrict__ halves, float* __restrict__ samples) {
    constexpr int SHARE = 7;  // Sums for a thread, which share their loads. Odd, so that neighbours use different banks.
    static_assert(SHARE * BLOCK > TILE, "a tile needs one more halfway value than it has samples");
    __shared__ float taps[TAPS], raw[SHARE * BLOCK + TAPS], halfway[SHARE * BLOCK];
    if (threadIdx.x < TAPS) {
        taps[threadIdx.x] = half_band[threadIdx.x];
    }
    for (int item = blockIdx.x; item < count; item += gridDim.x) {
        const Tile tile = load_uniform(tiles + item);
        const int length = min(TILE, tile.length - tile.first);
        __syncthreads();
        for (int i = threadIdx.x; i < SHARE * BLOCK + TAPS; i += BLOCK) {
            raw[i] = i <= length + TAPS ? sound[tile.sound + tile.first - TAPS / 2 - 1 + i] : 0.0f;
        }
        __syncthreads();
        const auto emphasised = [&](int i) { return raw[i + 1] - __fmul_rn(pre_emphasis, raw[i]); };

        // halfway[i] lies between samples i - 1 and i of the tile.
        float sums[SHARE] = {};
#pragma unroll
        for (int i = 0; i < TAPS + SHARE - 1; i++) {
            const float value = emphasised(SHARE * threadIdx.x + i);
#pragma unroll
            for (int j = 0; j < SHARE; j++) {
                if (i - j >= 0 && i - j < TAPS) {
                    sums[j] += taps[i - j] * value;
                }
            }
        }
#pragma unroll
        for (int j = 0; j < SHARE; j++) {
            halfway[SHARE * threadIdx.x + j] = sums[j];
        }
        __syncthreads();
        for (int i = threadIdx.x; i < length; i += BLOCK) {
            const int n = tile.knot * spacing + tile.first + i;
            const float value = emphasised(i + TAPS / 2);
            wholes[n] = value;
            halves[n] = halfway[i + 1];
            samples[n] = 4.0f * value + (halfway[i] + halfway[i + 1]);
        }
    }
}

// Six times the cubic B-spline of a doubled sound, `offset` samples after the whole sample `base`.
__device__ inline float interpolate(const float* wholes, const float* halves, int base, float offset) {
    const float below = floorf(2.0f * offset);
    const float t = 2.0f * offset - below;
    const int n = base + (static_cast<int>(below) >> 1);
    const bool late = static_cast<int>(below) & 1;
    const float first = wholes[n], middle = halves[n], last = wholes[n + 1], outer = halves[late ? n + 1 : n - 1];
    const float a = late ? first : outer, b = late ? middle : first, c = late ? last : middle, d = late ? outer : last;
    return (((3.0f * (b - c) + (d - a)) * t + 3.0f * (a + c - 2.0f * b)) * t + 3.0f * (c - a)) * t + (4.0f * b + (a + c));
}

// A knot between two pulses knows little, and follows its neighbours. `measured` holds (correction, weight).
__device__ inline float corrected_lag(float lag, const float2* measured, float most_correction) {
    constexpr float NEIGHBOUR_WEIGHT = 0.05f;
    const float2 before = measured[-1], own = measured[0], after = measured[1];
    const float sum = NEIGHBOUR_WEIGHT * (before.y * before.x + after.y * after.x) + own.y * own.x;
    const float correction = sum / (NEIGHBOUR_WEIGHT * (before.y + after.y) + own.y + FLOAT_MIN_NORMAL);
    return lag + fminf(fmaxf(correction, -most_correction * lag), most_correction * lag);
}

// Writes the sound one lag later, by the guessed lags. If `corrected`, it corrects them first, and writes the sound one
// lag before as well. Both are zero where the run does not reach. Shared memory holds a word for each knot of a run.
KERNEL aperiodicity_align(const float* __restrict__ wholes, const float* __restrict__ halves,
                          const Tile* __restrict__ tiles, int count, int spacing, const float* __restrict__ guesses,
                          int corrected, const float2* __restrict__ measured, float most_correction,
                          float* __restrict__ previous, float* __restrict__ next) {
    constexpr int SPLINE_REACH = 2;
    float* lags = dynamic_shared();
    for (int item = blockIdx.x; item < count; item += gridDim.x) {
        const Tile tile = load_uniform(tiles + item);
        const int knots = tile.length / spacing;
        const int origin = tile.knot * spacing;
        const int end = min(tile.first + TILE, tile.length);
        __syncthreads();
        for (int k = threadIdx.x; k < min(knots, end / spacing + 2); k += BLOCK) {
            const float lag = fabsf(guesses[tile.knot + k]);
            const bool inner = corrected && k > 0 && k < knots - 1;
            lags[k] = inner ? corrected_lag(lag, measured + tile.knot + k, most_correction) : lag;
        }
        __syncthreads();
        for (int n = tile.first + threadIdx.x; n < end; n += BLOCK) {
            // The stretch from knot k to the next recurs from lags[k] later on, and is then `span` long.
            const auto span = [&](int k) { return spacing + (lags[k + 1] - lags[k]); };
            const auto room = [&](int k) { return tile.length - (k + 1) * spacing - lags[k + 1]; };
            const auto read = [&](int k, float offset) { return interpolate(wholes, halves, origin + k * spacing, offset); };
            int k = n / spacing;
            float value = 0.0f;
            if (k < knots - 1 && span(k) > 0.0f && room(k) > SPLINE_REACH) {
                value = read(k, lags[k] + (n - k * spacing) * (span(k) / spacing));
            }
            next[origin + n] = value;
            if (!corrected) {
                continue;
            }
            // After a jump in the lag, two stretches may recur here. The later one counts.
            for (k = min(k, knots - 2); k > 0; k--) {
                if (n - k * spacing >= lags[k] && n - (k + 1) * spacing < lags[k + 1] && room(k) > 0.0f) {
                    break;
                }
            }
            previous[origin + n] = k > 0 ? read(k, (n - k * spacing - lags[k]) * (spacing / span(k))) : 0.0f;
        }
    }
}

// Windowed spectra and their sums over the bands of a NoiseBands. Each team of the block has a window of its own.
class Bands {
public:
    const int count;

    __device__ Bands(const Fft& fft, int window_length, const int* edges, int count, float freedom_per_bin)
        : count(count), fft(fft), window_length(window_length), freedom_per_bin(freedom_per_bin) {
        if (threadIdx.x <= count) {
            shared_edges()[threadIdx.x] = edges[threadIdx.x];
        }
    }

    __device__ int teams() const { return blockDim.x / fft.threads; }

    // The middle of a band in cycles per sample.
    __device__ float center(int band) const { return 0.5f * (edge(band) + edge(band + 1) - 1) / fft.size; }

    // How many independent complex values of noise a band holds.
    __device__ float freedom(int band) const { return freedom_per_bin * (edge(band + 1) - edge(band)); }

    // The spectrum of the Hann window around signal[center]. A team that is not `active` reads nothing.
    __device__ void transform(const float* signal, int center, bool active, float2 (&spectrum)[SLOTS]) const {
        const int half = window_length / 2;
        const float step = PI / half;
        float2 pairs[PAIRS];
        fft.load(pairs, active ? window_length : 0,
                 [&](int i) { return (0.5f + 0.5f * __cosf(step * (i - half))) * signal[center - half + i]; });
        fft.forward(pairs, spectrum);
    }

    // This team's row of a value for each band.
    __device__ float2* row(int number) const {
        return reinterpret_cast<float2*>(fft.own_memory() + WARP) + (number * teams() + fft.team) * WARP;
    }

    // row(number)[band] = the sum of value(slot) over the band's bins. It can be read after a barrier.
    template <class Value>
    __device__ void sum(int number, Value value) const {
        constexpr int GROUP = 8;  // Threads that add up one band.
        float2* terms = reinterpret_cast<float2*>(fft.buffer() + fft.team * fft.size);
        __syncthreads();
#pragma unroll
        for (int slot = 0; slot < SLOTS; slot++) {
            if (fft.holds(slot) && fft.bin(slot) < fft.size / 2) {
                terms[fft.bin(slot)] = value(slot);
            }
        }
        __syncthreads();
#pragma unroll 1
        for (int first = 0; first < count; first += fft.threads / GROUP) {
            const int band = first + fft.thread / GROUP;
            float2 total = make_float2(0.0f, 0.0f);
            if (band < count) {
#pragma unroll 1
                for (int k = edge(band) + fft.thread % GROUP, end = edge(band + 1); k < end; k += GROUP) {
                    total = total + terms[k];
                }
            }
#pragma unroll
            for (int distance = GROUP / 2; distance > 0; distance /= 2) {
                total.x += __shfl_xor_sync(ALL_LANES, total.x, distance);
                total.y += __shfl_xor_sync(ALL_LANES, total.y, distance);
            }
            if (band < count && fft.thread % GROUP == 0) {
                row(number)[band] = total;
            }
        }
    }

private:
    const Fft& fft;
    const int window_length;
    const float freedom_per_bin;

    __device__ int* shared_edges() const { return reinterpret_cast<int*>(fft.own_memory()); }

    __device__ int edge(int band) const { return shared_edges()[band]; }
};

// Corrects a lag by the phase of the products, band by band from the bottom: (correction, its weight).
__device__ inline float2 measure_correction(const Bands& bands, float lag, const float2* products, const float2* powers,
                                            const float2* moments, int size) {
    constexpr float F0_DEVIATION = 0.02f;
    constexpr float MAX_PHASE_VARIANCE = 2.0f;
    constexpr float LEAST_INCOHERENCE = 1e-3f;
    float information = 1.0f / (F0_DEVIATION * lag * F0_DEVIATION * lag);
    float correction = 0.0f;
#pragma unroll 1
    for (int band = 0; band < bands.count; band++) {
        // In this order, no power is squared, which float32 could not hold.
        const float scale = rsqrtf(powers[band].x) * rsqrtf(powers[band].y);
        const float2 product = make_float2(products[band].x * scale, products[band].y * scale);
        const float coherence = squared_magnitude(product);
        const float evidence = coherence * bands.freedom(band) - 1.5f;
        if (!(evidence > 0.0f && coherence < 2.0f)) {
            continue;
        }
        const float frequency = moments[band].x / powers[band].x * (2.0f * PI / size);
        if (frequency * frequency > MAX_PHASE_VARIANCE * information) {
            break;
        }
        const float turns = (-atan2f(product.y, product.x) - frequency * correction) * (0.5f / PI);
        const float precision = 2.0f * evidence / (1.0f + LEAST_INCOHERENCE - coherence);
        information += precision * frequency * frequency;
        correction += 2.0f * PI * (turns - rintf(turns)) * precision * frequency / information;
    }
    return make_float2(correction, information);
}

// From the sound around each knot to the correction of its lag. A knot whose guess is negative is not measured.
FFT_KERNEL aperiodicity_lags(const float* __restrict__ samples, const float* __restrict__ next,
                             const float* __restrict__ guesses, int spacing, float2* __restrict__ measured, int size,
                             int window_length, const int* __restrict__ edges, int band_count, float freedom_per_bin,
                             int knots) {
    const Fft fft(size);
    const Bands bands(fft, window_length, edges, band_count, freedom_per_bin);
    for (int first = blockIdx.x * bands.teams(); first < knots; first += gridDim.x * bands.teams()) {
        const int knot = first + fft.team;
        const float lag = knot < knots ? guesses[knot] : -1.0f;
        float2 x[SLOTS], n[SLOTS];
        bands.transform(samples, knot * spacing, lag > 0.0f, x);
        bands.transform(next, knot * spacing, lag > 0.0f, n);
        bands.sum(0, [&](int s) { return n[s] * conjugate(x[s]); });
        bands.sum(1, [&](int s) { return make_float2(squared_magnitude(x[s]), squared_magnitude(n[s])); });
        bands.sum(2, [&](int s) { return make_float2(fft.bin(s) * squared_magnitude(x[s]), 0.0f); });
        __syncthreads();
        if (fft.thread == 0 && knot < knots) {
            measured[knot] = lag > 0.0f ? measure_correction(bands, lag, bands.row(0), bands.row(1), bands.row(2), size)
                                        : make_float2(0.0f, 0.0f);
        }
    }
}

// The share of noise in a band, from the sums of products of the sound x and the periods p before and n after it.
__device__ inline float noise_share(float xx, float pp, float nn, float2 np, float2 xp, float2 xn, float freedom) {
    // The least squares fit, by taking the previous period out of both other signals first.
    const float inverse = 1.0f / (pp + 1e-7f * xx);
    const float2 x_by_p = make_float2(xp.x * inverse, xp.y * inverse);
    const float2 rest = xn - x_by_p * conjugate(np);
    const float rest_of_n = nn * (1.0f + 1e-5f) + 1e-7f * xx - (np.x * inverse * np.x + np.y * inverse * np.y);
    const float by_previous = x_by_p.x * xp.x + x_by_p.y * xp.y;
    const float by_next = rest.x / rest_of_n * rest.x + rest.y / rest_of_n * rest.y;
    const float r = fminf(1.0f, (xx - by_previous - by_next) / xx * freedom / (freedom - 2.0f));
    // The q for which r = q (3 - 2q) / (2 - q), in a form in which nothing cancels.
    return 4.0f * r / (3.0f + r + sqrtf((1.0f - r) * (9.0f - r)));
}

struct alignas(8) Window {
    int center;
    float f0;  // in cycles per sample
};

// From the three sounds around each window to the logarithm of its aperiodicity: [windows][bands].
FFT_KERNEL aperiodicity_levels(const float* __restrict__ previous, const float* __restrict__ samples,
                               const float* __restrict__ next, const Window* __restrict__ windows,
                               float* __restrict__ levels, int size, int window_length, const int* __restrict__ edges,
                               int band_count, float freedom_per_bin, int count) {
    constexpr float POOLED_HARMONICS = 1.1f;
    constexpr float LEAST_SHARE = 1.00001e-6f;
    constexpr float MOST_SHARE = 0.881f;  // as in AperiodicityRequest
    const Fft fft(size);
    const Bands bands(fft, window_length, edges, band_count, freedom_per_bin);
    for (int first = blockIdx.x * bands.teams(); first < count; first += gridDim.x * bands.teams()) {
        const int item = first + fft.team;
        const bool active = item < count;
        const Window window = active ? windows[item] : Window{};
        float2 p[SLOTS], n[SLOTS], x[SLOTS];
        bands.transform(previous, window.center, active, p);
        bands.transform(next, window.center, active, n);
        bands.sum(0, [&](int s) { return make_float2(squared_magnitude(p[s]), squared_magnitude(n[s])); });
        bands.sum(1, [&](int s) { return n[s] * conjugate(p[s]); });
        bands.transform(samples, window.center, active, x);
        bands.sum(2, [&](int s) { return x[s] * conjugate(p[s]); });
        bands.sum(3, [&](int s) { return x[s] * conjugate(n[s]); });
        bands.sum(4, [&](int s) { return make_float2(squared_magnitude(x[s]), 0.0f); });
        __syncthreads();

        float2* powers = bands.row(4);  // (total, noise)
        for (int band = fft.thread; band < band_count; band += fft.threads) {
            const float total = powers[band].x;
            powers[band].y = total * noise_share(total, bands.row(0)[band].x, bands.row(0)[band].y, bands.row(1)[band],
                                                 bands.row(2)[band], bands.row(3)[band], bands.freedom(band));
        }
        __syncthreads();

        // A band that is narrower than F0 may hold no harmonic, so it shares with its neighbours.
        for (int band = fft.thread; active && band < band_count; band += fft.threads) {
            float total = 0.0f, noise = 0.0f;
#pragma unroll 1
            for (int other = 0; other < band_count; other++) {
                const float weight = POOLED_HARMONICS * window.f0 - fabsf(bands.center(other) - bands.center(band));
                if (weight > 0.0f) {
                    total += weight * powers[other].x;
                    noise += weight * powers[other].y;
                }
            }
            // Silence gives NaN, which fminf passes over.
            row_of(levels, item, band_count)[band] = 0.5f * logf(fmaxf(LEAST_SHARE, fminf(MOST_SHARE, noise / total)));
        }
    }
}

// Where a frame lies among the windows. An unvoiced one has a window of -1.
struct Place {
    int window;
    float share;  // of the next window
};

// Interpolates the levels to each frame's bins, and to the `coded` places among the bands. Either may be 0. A warp
// takes a row. `middles` has the bin of each band's own level.
KERNEL aperiodicity_rows(const float* __restrict__ levels, const Place* __restrict__ places, int rows, int bands,
                         const int* __restrict__ middles, int bins, float* __restrict__ aperiodicity,
                         const float* __restrict__ coded_places, int coded, float* __restrict__ bap) {
    constexpr float DB_PER_NEPER = 8.68588964f;
    constexpr float MOST_AT_ZERO = 0.49f;  // as in AperiodicityRequest
    constexpr int WARPS = BLOCK / WARP;
    // Each band's straight piece, from its middle to the next band's: (first bin, level there, slope, end).
    __shared__ float4 all_pieces[WARPS][MOST_BANDS];
    float4* pieces = all_pieces[threadIdx.x / WARP];
    const int lane = threadIdx.x % WARP;
    const float middle = lane < bands ? middles[lane] : FLOAT_MAX;
    const float next_middle = __shfl_down_sync(ALL_LANES, middle, 1);
    const float coded_place = lane < coded ? coded_places[lane] : 0.0f;
    for (int row = blockIdx.x * WARPS + threadIdx.x / WARP; row < rows; row += gridDim.x * WARPS) {
        const Place place = load_uniform(places + row);
        float level = 0.0f;
        if (place.window >= 0 && lane < bands) {
            level = row_of(levels, place.window, bands)[lane];
            level += place.share > 0.0f ? place.share * (row_of(levels, place.window + 1, bands)[lane] - level) : 0.0f;
        }
        const float next_level = __shfl_down_sync(ALL_LANES, level, 1);
        const float rise = lane + 1 < bands ? next_level - level : 0.0f;

        const int below = static_cast<int>(coded_place);
        const float coded_level =
            __shfl_sync(ALL_LANES, level, below) + (coded_place - below) * __shfl_sync(ALL_LANES, rise, below);
        if (lane < coded) {
            row_of(bap, row, coded)[lane] = DB_PER_NEPER * coded_level;
        }

        __syncwarp();
        if (lane < bands) {
            pieces[lane] = make_float4(middle, level, rise / fmaxf(1.0f, next_middle - middle), next_middle);
        }
        __syncwarp();
        float4 piece = pieces[0];
        for (int k = lane, band = 0; k < bins; k += WARP) {
            while (k >= piece.w) {
                piece = pieces[++band];
            }
            const float value = exp2f(LOG2_E * (piece.y + piece.z * fmaxf(0.0f, k - piece.x)));
            row_of(aperiodicity, row, bins)[k] = k == 0 && place.window >= 0 ? fminf(value, MOST_AT_ZERO) : value;
        }
    }
}
