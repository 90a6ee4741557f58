// Bit casts, conversions, bit counts, and arithmetic with stated rounding.
#pragma once

inline int __float_as_int(float x) { return __builtin_bit_cast(int, x); }
inline unsigned __float_as_uint(float x) { return __builtin_bit_cast(unsigned, x); }
inline float __int_as_float(int x) { return __builtin_bit_cast(float, x); }
inline float __uint_as_float(unsigned x) { return __builtin_bit_cast(float, x); }
inline long long __double_as_longlong(double x) { return __builtin_bit_cast(long long, x); }
inline double __longlong_as_double(long long x) { return __builtin_bit_cast(double, x); }

inline int __popc(unsigned x) { return __builtin_popcount(x); }
inline int __popcll(unsigned long long x) { return __builtin_popcountll(x); }
inline int __ffs(int x) { return __builtin_ffs(x); }
inline int __clz(int x) { return x == 0 ? 32 : __builtin_clz(x); }
inline unsigned __umulhi(unsigned x, unsigned y) { return static_cast<unsigned long>(x) * y >> 32; }

inline unsigned __brev(unsigned x) {
  unsigned reversed = 0;
  for (int bit = 0; bit < 32; bit++) reversed |= (x >> bit & 1) << (31 - bit);
  return reversed;
}

namespace emulator {

// A device clamps where x86 gives the most negative integer.
template <typename T>
inline T saturate(double whole) {
  constexpr T kMax = ~0ull >> (65 - 8 * sizeof(T));
  if (whole != whole) return 0;
  return whole >= kMax ? kMax : whole < -kMax ? -kMax - 1 : static_cast<T>(whole);
}

// Keeps a result from being fused into a multiply-add.
template <typename T>
inline T rounded(T x) {
  asm("" : "+x"(x));
  return x;
}

}  // namespace emulator

#define EMULATOR_CONVERSIONS(name, From, To)                                         \
  inline To name##_rn(From x) { return emulator::saturate<To>(__builtin_rint(x)); }  \
  inline To name##_rz(From x) { return emulator::saturate<To>(__builtin_trunc(x)); } \
  inline To name##_rd(From x) { return emulator::saturate<To>(__builtin_floor(x)); } \
  inline To name##_ru(From x) { return emulator::saturate<To>(__builtin_ceil(x)); }

EMULATOR_CONVERSIONS(__float2int, float, int)
EMULATOR_CONVERSIONS(__float2ll, float, long long)
EMULATOR_CONVERSIONS(__double2int, double, int)
EMULATOR_CONVERSIONS(__double2ll, double, long long)
inline float __int2float_rn(int x) { return x; }
inline float __double2float_rn(double x) { return x; }

#define EMULATOR_ROUNDED(prefix, T)                                                         \
  inline T prefix##add_rn(T x, T y) { return emulator::rounded(x) + emulator::rounded(y); } \
  inline T prefix##sub_rn(T x, T y) { return emulator::rounded(x) - emulator::rounded(y); } \
  inline T prefix##mul_rn(T x, T y) { return emulator::rounded(x * y); }                    \
  inline T prefix##div_rn(T x, T y) { return x / y; }                                       \
  inline T prefix##rcp_rn(T x) { return 1 / x; }                                            \
  inline T prefix##sqrt_rn(T x) { return __builtin_sqrt(x); }

EMULATOR_ROUNDED(__f, float)
EMULATOR_ROUNDED(__d, double)
inline float __fmaf_rn(float x, float y, float z) { return __builtin_fmaf(x, y, z); }
inline double __fma_rn(double x, double y, double z) { return __builtin_fma(x, y, z); }

// The fast forms are as exact here as the slow ones.
inline float __expf(float x) { return __builtin_expf(x); }
inline float __logf(float x) { return __builtin_logf(x); }
inline float __log2f(float x) { return __builtin_log2f(x); }
inline float __sinf(float x) { return __builtin_sinf(x); }
inline float __cosf(float x) { return __builtin_cosf(x); }
inline void __sincosf(float x, float* s, float* c) { *s = __sinf(x), *c = __cosf(x); }
inline float __powf(float x, float y) { return __builtin_powf(x, y); }
inline float __fdividef(float x, float y) { return x / y; }
inline float __saturatef(float x) { return x > 1 ? 1 : x > 0 ? x : 0; }
