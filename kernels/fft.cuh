// The FFT that the fused kernels are built around: 16 to 8192 real points, in registers and shared memory.
//
// A team of size / 16 threads makes one transform. Each thread holds eight complex values, and the team exchanges them
// through shared memory between the radix-8 passes of Stockham's algorithm. A block is one team, or several that work
// side by side; every thread of the block must make every call. SharedFft, on the host, sizes the block and its memory.
#pragma once

#include "common.cuh"

#define FFT_KERNEL extern "C" __global__ void __launch_bounds__(512)

// A thread's share of a signal: pair j is samples Fft::sample(j) and the next.
constexpr int PAIRS = 8;

// A thread's share of a spectrum: slot s is bin Fft::bin(s), if Fft::holds(s).
constexpr int SLOTS = 9;

__device__ inline float2 operator+(float2 a, float2 b) {
    return make_float2(a.x + b.x, a.y + b.y);
}

__device__ inline float2 operator-(float2 a, float2 b) {
    return make_float2(a.x - b.x, a.y - b.y);
}

__device__ inline float2 operator*(float2 a, float2 b) {
    return make_float2(fmaf(a.x, b.x, -a.y * b.y), fmaf(a.x, b.y, a.y * b.x));
}

__device__ inline float2 conjugate(float2 z) {
    return make_float2(z.x, -z.y);
}

class Fft {
public:
    const int size;
    const int threads;  // in a team
    const int thread;   // this one's place in its team
    const int team;

    // `buffer_floats` is the exchange buffer's share for each thread.
    __device__ explicit Fft(int size, int buffer_floats = 16)
        : size(size), threads(size / 16), thread(threadIdx.x & (threads - 1)), team(threadIdx.x / threads),
          buffer_floats(buffer_floats), first_radix(1 << (1 + (__ffs(size) - 3) % 3)), split_root(root(thread, size)) {
        float2* roots = pass_roots();
#pragma unroll 1
        for (int span = first_radix; span <= threads; roots += span, span *= 8) {
            if (threadIdx.x < span) {
                roots[threadIdx.x] = root(threadIdx.x, 8 * span);
            }
        }
    }

    __device__ int bins() const { return size / 2 + 1; }

    __device__ int sample(int pair) const { return 2 * (thread + pair * threads); }

    __device__ int bin(int slot) const {
        return slot < 4 ? thread + slot * threads : slot < 8 ? size / 2 - thread - (slot - 4) * threads : size / 4;
    }

    __device__ bool holds(int slot) const { return slot < 8 || thread == 0; }

    // The exchange buffer, 16 floats for each thread of the block and 4 more. A kernel may use it between calls, after
    // a barrier.
    __device__ float* buffer() const { return dynamic_shared(); }

    // The shared memory that the kernel asked for beyond the transform's.
    __device__ float* own_memory() const { return reinterpret_cast<float*>(pass_roots() + threads + threads / 4); }

    // The signal value(n) for n < length, and zeros after it. Neighbouring threads ask for neighbouring n.
    template <class Value>
    __device__ void load(float2 (&signal)[PAIRS], int length, Value value) const {
        __syncthreads();
        for (int n = thread; n < length + length % 2; n += threads) {
            team_buffer()[n] = n < length ? value(n) : 0.0f;
        }
        __syncthreads();
        gather(signal, length);
    }

    // row[bin(slot)] = value(slot), from the first team. Where a block has one row, any others only fill up its warp.
    template <class T, class Value>
    __device__ void store(T* row, Value value) const {
#pragma unroll
        for (int slot = 0; slot < SLOTS; slot++) {
            if (team == 0 && holds(slot)) {
                row[bin(slot)] = value(slot);
            }
        }
    }

    // spectrum[k] = sum of signal[n] exp(-2 pi i k n / size). The signal is destroyed.
    __device__ void forward(float2 (&signal)[PAIRS], float2 (&spectrum)[SLOTS]) const {
        complex_forward(signal);
        split(signal, spectrum);
    }

    // The pairs were transformed as complex values. Elements k and size / 2 - k of that give both of those bins. A caller
    // whose block is one team of a known size says so.
    template <int THREADS = 0>
    __device__ void split(const float2 (&signal)[PAIRS], float2 (&spectrum)[SLOTS]) const {
        const int threads = THREADS ? THREADS : this->threads;
        float2* elements = reinterpret_cast<float2*>(THREADS ? buffer() : team_buffer());
        __syncthreads();
#pragma unroll
        for (int j = 4; j < PAIRS; j++) {
            elements[thread + j * threads] = signal[j];
        }
        __syncthreads();
        const float2 eighths[4] = {{1, 0}, {0.92387953f, -0.38268343f}, {HALF_ROOT_2, -HALF_ROOT_2},
                                   {0.38268343f, -0.92387953f}};
        const float2 half_root = make_float2(0.5f * split_root.x, 0.5f * split_root.y);
#pragma unroll
        for (int j = 0; j < 4; j++) {
            const float2 mirror = conjugate(j == 0 && thread == 0 ? signal[0] : elements[(8 - j) * threads - thread]);
            const float2 even = signal[j] + mirror;
            const float2 half_odd = quarter_turn(signal[j] - mirror) * (j == 0 ? half_root : half_root * eighths[j]);
            spectrum[j] = make_float2(fmaf(0.5f, even.x, half_odd.x), fmaf(0.5f, even.y, half_odd.y));
            spectrum[4 + j] = make_float2(fmaf(0.5f, even.x, -half_odd.x), fmaf(-0.5f, even.y, half_odd.y));
        }
        spectrum[8] = conjugate(signal[4]);
    }

    // The complex transform of size / 2 points, in place. Value j of a thread is element thread + j * threads.
    __device__ void complex_forward(float2 (&v)[PAIRS]) const {
        first_pass(v, first_radix);
        Places targets = first_radix == 2   ? places(2 * thread, 2 * threads, 4 * threads, 1)
                         : first_radix == 4 ? places(4 * thread, 4 * threads, 1, 2)
                                            : places(8 * thread, 1, 2, 4);
        const Places sources = places(thread, threads, 2 * threads, 4 * threads);
        const float2* roots = pass_roots();
#pragma unroll 1
        for (int span = first_radix; span <= threads; roots += span, span *= 8) {
            exchange(v, targets, sources);
            const int k = thread & (span - 1);
            turned_radix_8(v, roots[k]);
            if (span == threads) {
                break;
            }
            targets = places(8 * (thread - k) + k, span, 2 * span, 4 * span);
        }
    }

private:
    template <int, bool>
    friend class FixedFft;

    static constexpr float HALF_ROOT_2 = 0.70710678f;

    const int buffer_floats;
    const int first_radix;
    const float2 split_root;

    // Where a thread's eight values lie in the buffer: byte offsets for value 0, and for each bit of a value's number.
    struct Places {
        int first, by_1, by_2, by_4;

        __device__ float2& operator[](int j) const {
            const int offset = first ^ (j & 1 ? by_1 : 0) ^ (j & 2 ? by_2 : 0) ^ (j & 4 ? by_4 : 0);
            return *reinterpret_cast<float2*>(reinterpret_cast<char*>(dynamic_shared()) + offset);
        }
    };

    // Mixes bits 4 to 6 of an index into its low bits, so that in every pass 16 neighbouring threads use 16 different
    // pairs of banks. Unlike padding, it needs no more memory, and the parts of an index can be mixed one by one.
    __device__ static int spread(int index) {
        const int high = index >> 4 & 7;
        return (index ^ high ^ high << 1) * static_cast<int>(sizeof(float2));
    }

    __device__ Places places(int first, int by_1, int by_2, int by_4) const {
        return {spread(team * (size / 2) + first), spread(by_1), spread(by_2), spread(by_4)};
    }

    __device__ float* team_buffer() const { return buffer() + team * size; }

    __device__ float2* pass_roots() const { return reinterpret_cast<float2*>(buffer() + buffer_floats * blockDim.x + 4); }

    __device__ void gather(float2 (&signal)[PAIRS], int length) const {
#pragma unroll
        for (int j = 0; j < PAIRS; j++) {
            signal[j] = sample(j) < length ? *reinterpret_cast<float2*>(team_buffer() + sample(j)) : make_float2(0, 0);
        }
    }

    __device__ static void exchange(float2 (&v)[PAIRS], const Places& targets, const Places& sources) {
        __syncthreads();
#pragma unroll
        for (int j = 0; j < PAIRS; j++) {
            targets[j] = v[j];
        }
        __syncthreads();
#pragma unroll
        for (int j = 0; j < PAIRS; j++) {
            v[j] = sources[j];
        }
    }

    // It needs no roots, and takes the radix that leaves a power of eight.
    __device__ static void first_pass(float2 (&v)[PAIRS], int radix) {
        if (radix == 2) {
#pragma unroll
            for (int j = 0; j < 4; j++) {
                const float2 sum = v[j] + v[j + 4];
                v[j + 4] = v[j] - v[j + 4];
                v[j] = sum;
            }
        } else if (radix == 4) {
            radix_4(v[0], v[2], v[4], v[6]);
            radix_4(v[1], v[3], v[5], v[7]);
        } else {
            radix_8(v);
        }
    }

    // exp(-2 pi i k / n)
    __device__ static float2 root(int k, int n) {
        float2 w;
        sincospif(-2.0f * k / n, &w.y, &w.x);
        return w;
    }

    // -i z
    __device__ static float2 quarter_turn(float2 z) { return make_float2(z.y, -z.x); }

    // (a, b) = (a + w b, a - w b), in six multiply-adds.
    __device__ static void butterfly(float2& a, float2& b, float2 w) {
        const float2 sum = make_float2(fmaf(w.x, b.x, fmaf(-w.y, b.y, a.x)), fmaf(w.x, b.y, fmaf(w.y, b.x, a.y)));
        b = make_float2(fmaf(2.0f, a.x, -sum.x), fmaf(2.0f, a.y, -sum.y));
        a = sum;
    }

    // radix_8 of v[j] w^j. Each of its three stages takes one power of w into its butterflies, which is cheaper than
    // making or loading all seven.
    __device__ static void turned_radix_8(float2 (&v)[PAIRS], float2 w) {
        const float2 w2 = w * w;
        const float2 w4 = w2 * w2;
        float2 u[PAIRS] = {v[0], v[4], v[2], v[6], v[1], v[5], v[3], v[7]};
#pragma unroll
        for (int j = 0; j < PAIRS; j += 2) {
            butterfly(u[j], u[j + 1], w4);
        }
#pragma unroll
        for (int j = 0; j < PAIRS; j += 4) {
            butterfly(u[j], u[j + 2], w2);
            butterfly(u[j + 1], u[j + 3], quarter_turn(w2));
        }
        const float2 last[4] = {w, eighth_turn(w), quarter_turn(w), quarter_turn(eighth_turn(w))};
#pragma unroll
        for (int j = 0; j < 4; j++) {
            butterfly(u[j], u[j + 4], last[j]);
            v[j] = u[j];
            v[j + 4] = u[j + 4];
        }
    }

    __device__ static void radix_4(float2& a, float2& b, float2& c, float2& d) {
        const float2 even_sum = a + c;
        const float2 even_difference = a - c;
        const float2 odd_sum = b + d;
        const float2 odd_difference = quarter_turn(b - d);
        a = even_sum + odd_sum;
        b = even_difference + odd_difference;
        c = even_sum - odd_sum;
        d = even_difference - odd_difference;
    }

    __device__ static void radix_8(float2 (&v)[PAIRS]) {
        radix_4(v[0], v[2], v[4], v[6]);
        radix_4(v[1], v[3], v[5], v[7]);
        const float2 evens[4] = {v[0], v[2], v[4], v[6]};
        const float2 odds[4] = {v[1], eighth_turn(v[3]), quarter_turn(v[5]), quarter_turn(eighth_turn(v[7]))};
#pragma unroll
        for (int j = 0; j < 4; j++) {
            v[j] = evens[j] + odds[j];
            v[j + 4] = evens[j] - odds[j];
        }
    }

    __device__ static float2 eighth_turn(float2 z) {
        return make_float2(HALF_ROOT_2 * (z.x + z.y), HALF_ROOT_2 * (z.y - z.x));
    }
};
