// Formulas in three values. Formula.java computes each on the host, in the same order.
// The array has a row of `count` values for a, b and c, and then one for each result.
#define FORMULAS(name, In, Stored, ...)                                                 \
    extern "C" __global__ void name(Stored* rows, int count) {                          \
        const int i = blockIdx.x * blockDim.x + threadIdx.x;                            \
        if (i >= count) return;                                                         \
        [[maybe_unused]] const In a = rows[i], b = rows[count + i], c = rows[2 * count + i]; \
        store(rows + 3 * count + i, count, __VA_ARGS__);                                \
    }

using Long = long long;
using Unsigned = unsigned long long;

template <class Stored, class... Result>
__device__ void store(Stored* place, int count, Result... results) {
    ((*place = results, place += count), ...);
}

FORMULAS(words, int, Long,
    int(1u * a * b + c), __mulhi(a, b), __umulhi(a, b), Long(a) * b, Unsigned(unsigned(a)) * unsigned(b),
    b > 0 ? a / b : 0, b < -1 ? a % b : 0, b ? unsigned(a) / unsigned(b) : 0, a / 7, unsigned(a) % 1000,
    min(a, b), max(unsigned(a), unsigned(b)), abs(a | 1), __sad(a, b, c), __mul24(a, b),
    a << (b & 31), a >> (b & 31), unsigned(a) >> (b & 31), (a & b) ^ (~a | c), a >> 5 & 0x7ff, a << 7 >> 20,
    __popc(a), __clz(a), __ffs(a), __brev(a), __byte_perm(a, b, c & 0x7777),
    __funnelshift_l(a, b, c), __funnelshift_rc(a, b, c),
    (a < b && unsigned(b) >= unsigned(c)) != (a == c),
    (signed char)(a + b), (unsigned short)(a * 3u), short(short(a) / 7), short(a) < short(b), (unsigned char)a >> 3)

FORMULAS(longs, Long, Long,
    Long(1ull * a * b - c), __mul64hi(a, b), __umul64hi(a, b), b > 0 ? a / b : 0, b ? Unsigned(a) % Unsigned(b) : 0,
    max(a, b), min(Unsigned(a), Unsigned(b)), a << (b & 63), a >> (b & 63), Unsigned(a) >> (b & 63),
    __popcll(a), __clzll(a), __brevll(a), int(a), __float_as_int(float(a)), __double_as_longlong(double(Unsigned(a))))

FORMULAS(floats, float, double,
    __fadd_rn(a, b), a - b, __fmul_rn(a, b), fmaf(a, b, c), a / b, 1 / a, sqrtf(a), -fabsf(a), copysignf(a, b),
    fminf(a, b), fmaxf(a, b), __saturatef(a), floorf(a), ceilf(a), truncf(a), rintf(a),
    __float2int_rz(a), __float2int_rn(a), __float2uint_rd(a), a == a ? __float2ll_ru(a) : 0,
    a < b, !(a <= b), a != b, a >= b || b > c, isnan(a), isinf(a))

FORMULAS(doubles, double, double,
    __dadd_rn(a, b), __dmul_rn(a, b), fma(a, b, c), a / b, sqrt(a), fmin(a, b), floor(a), rint(a), float(a),
    a == a ? __double2int_rz(a) : 0, a > b, __hiloint2double(__double2hiint(a), __double2loint(b)))

FORMULAS(rounded, float, double,
    __fadd_rd(a, b), __fadd_ru(a, b), __fmul_rz(a, b), __fmaf_rd(a, b, c), __fdiv_ru(a, b), __fsqrt_rd(fabsf(a)),
    __double2float_ru(double(a) * b), __int2float_rz(int(a * 0x1p20f) * 64 + 63), __fadd_rn(a, b))

FORMULAS(approximate, float, double,
    __sinf(a / 4), __cosf(a / 4), __log2f(fabsf(a)), __expf(a / 4), exp2f(a), __fdividef(a, b), rsqrtf(fabsf(a)))

// The large angles take the slow reduction, which has tables, local arrays, calls and carries.
FORMULAS(float_library, float, double,
    sinf(a), cosf(a * 0x1p40f), sinpif(a), expf(a), logf(fabsf(a)), powf(fabsf(a), b), atan2f(a, b), fmodf(a, b))

FORMULAS(double_library, double, double,
    sin(a * 0x1p200), exp(a), log(fabs(a)), pow(fabs(a), b), atan2(a, b), rsqrt(fabs(a)))

__device__ __noinline__ int collatz_steps(int n, int most) {
    int steps = 0;
    for (; n != 1; steps++) {
        if (steps == most) return -n;
        n = n % 2 ? 3 * n + 1 : n / 2;
    }
    return steps;
}

__device__ int count_primes(int from, int to) {
    int primes = 0;
    for (int n = from; n < to; n++) {
        int divisor = 2;
        while (divisor * divisor <= n && n % divisor) divisor++;
        if (divisor * divisor <= n) continue;
        if (++primes == 9) break;
    }
    return primes;
}

struct Digits {
    char of[8];
};

__device__ __noinline__ Digits sorted(Digits digits, int count) {
    for (int next = 1; next < count; next++) {
        for (int at = next; at > 0 && digits.of[at - 1] > digits.of[at]; at--) {
            const char larger = digits.of[at - 1];
            digits.of[at - 1] = digits.of[at];
            digits.of[at] = larger;
        }
    }
    return digits;
}

__device__ int ranked_digit(int number, int rank) {
    Digits digits;
    for (int at = 0; at < 8; at++) digits.of[at] = number >> 4 * at & 15;
    return sorted(digits, 8).of[rank];
}

__device__ const short SQUARES[4] = {0, -1, -4, -9};

// The lanes of one load point to three kinds of memory.
__device__ int from_anywhere(int which, short value) {
    __shared__ short shared[64];
    short local[2] = {short(value + 1), short(value + 2)};
    shared[threadIdx.x] = value;
    const short* volatile place =
        which % 3 == 0 ? SQUARES + which % 4 : which % 3 == 1 ? local + which % 2 : shared + threadIdx.x;
    return *place;
}

FORMULAS(control, int, Long,
    collatz_steps((a & 1023) + 1, b & 127), count_primes((a & 1023) + 2, (a & 1023) + (b & 63)), ranked_digit(a, b & 7),
    from_anywhere(a & 255, b & 255), collatz_steps((c & 63) + 1, 200))

// Folds row 0 into the first values of row 3, which start as 0.
extern "C" __global__ void atomics(Long* rows, int count) {
    __shared__ int sum;
    const int i = blockIdx.x * blockDim.x + threadIdx.x;
    Long* out = rows + 3 * count;
    if (threadIdx.x == 0) sum = 0;
    __syncthreads();
    if (i < count) {
        const Long a = rows[i];
        atomicAdd(&sum, int(a));
        atomicMin(out + 1, a);
        atomicMax(reinterpret_cast<unsigned*>(out + 2), unsigned(a));
        atomicXor(reinterpret_cast<Unsigned*>(out + 3), a);
        atomicInc(reinterpret_cast<unsigned*>(out + 4), 6);
        Unsigned seen = 0, expected;
        do {
            expected = seen;
            seen = atomicCAS(reinterpret_cast<Unsigned*>(out + 5), expected, expected + a);
        } while (seen != expected);
    }
    __syncthreads();
    if (threadIdx.x == 0) atomicAdd(reinterpret_cast<int*>(out), sum);
}

template <class Vector>
__device__ void turn(Long* rows, int count, int row) {
    const int i = blockIdx.x * blockDim.x + threadIdx.x;
    if (i >= count * sizeof(Long) / sizeof(Vector)) return;
    const Vector v = reinterpret_cast<const Vector*>(rows)[i];
    reinterpret_cast<Vector*>(rows + row * count)[i] = {v.y, v.z, v.w, v.x};
}

// Turns each four values of row 0 by one place, at each width.
extern "C" __global__ void vectors(Long* rows, int count) {
    turn<char4>(rows, count, 3);
    turn<short4>(rows, count, 4);
    turn<float4>(rows, count, 5);
    turn<double4>(rows, count, 6);
}
