// The device's mathematical library, on the host's. The two differ in the last bits.
#pragma once

#define EMULATOR_UNARY(name)                                       \
  inline float name##f(float x) { return __builtin_##name##f(x); } \
  inline float name(float x) { return __builtin_##name##f(x); }    \
  inline double name(double x) { return __builtin_##name(x); }

#define EMULATOR_BINARY(name)                                                  \
  inline float name##f(float x, float y) { return __builtin_##name##f(x, y); } \
  inline float name(float x, float y) { return __builtin_##name##f(x, y); }    \
  inline double name(double x, double y) { return __builtin_##name(x, y); }

EMULATOR_UNARY(sqrt) EMULATOR_UNARY(cbrt) EMULATOR_UNARY(fabs) EMULATOR_UNARY(erf) EMULATOR_UNARY(erfc)
EMULATOR_UNARY(exp) EMULATOR_UNARY(exp2) EMULATOR_UNARY(exp10) EMULATOR_UNARY(expm1)
EMULATOR_UNARY(log) EMULATOR_UNARY(log2) EMULATOR_UNARY(log10) EMULATOR_UNARY(log1p)
EMULATOR_UNARY(sin) EMULATOR_UNARY(cos) EMULATOR_UNARY(tan) EMULATOR_UNARY(asin) EMULATOR_UNARY(acos)
EMULATOR_UNARY(atan) EMULATOR_UNARY(sinh) EMULATOR_UNARY(cosh) EMULATOR_UNARY(tanh)
EMULATOR_UNARY(floor) EMULATOR_UNARY(ceil) EMULATOR_UNARY(trunc) EMULATOR_UNARY(round) EMULATOR_UNARY(rint)
EMULATOR_UNARY(nearbyint)
EMULATOR_BINARY(pow) EMULATOR_BINARY(atan2) EMULATOR_BINARY(hypot) EMULATOR_BINARY(fmod)
EMULATOR_BINARY(remainder) EMULATOR_BINARY(copysign) EMULATOR_BINARY(fdim) EMULATOR_BINARY(nextafter)

namespace emulator {

// sin(pi (x + quarters / 2)), reduced exactly so that the zeros are zeros.
inline double sin_pi(double x, int quarters) {
  if (!__builtin_isfinite(x)) return __builtin_nan("");
  x -= 2 * __builtin_rint(x / 2);
  double halves = __builtin_rint(2 * x);
  double angle = 3.14159265358979323846 * (x - halves / 2);
  int quadrant = static_cast<int>(halves) + quarters;
  double value = quadrant & 1 ? __builtin_cos(angle) : __builtin_sin(angle);
  return quadrant & 2 ? -value : value;
}

}  // namespace emulator

#define EMULATOR_REAL(T, suffix)                                                                  \
  inline T fmin##suffix(T x, T y) { return x < y || y != y ? x : y; }                             \
  inline T fmax##suffix(T x, T y) { return x > y || y != y ? x : y; }                             \
  inline T rsqrt##suffix(T x) { return 1 / sqrt(x); }                                             \
  inline T sinpi##suffix(T x) { return emulator::sin_pi(x, 0); }                                  \
  inline T cospi##suffix(T x) { return emulator::sin_pi(x, 1); }                                  \
  inline void sincos##suffix(T x, T* s, T* c) { *s = sin(x), *c = cos(x); }                       \
  inline void sincospi##suffix(T x, T* s, T* c) { *s = sinpi##suffix(x), *c = cospi##suffix(x); } \
  inline T ldexp##suffix(T x, int exponent) { return __builtin_ldexp(x, exponent); }              \
  inline T scalbn##suffix(T x, int exponent) { return __builtin_ldexp(x, exponent); }             \
  inline int ilogb##suffix(T x) { return __builtin_ilogb(x); }                                    \
  inline long lrint##suffix(T x) { return __builtin_lrint(x); }                                   \
  inline long lround##suffix(T x) { return __builtin_lround(x); }                                 \
  inline long long llrint##suffix(T x) { return __builtin_llrint(x); }                            \
  inline long long llround##suffix(T x) { return __builtin_llround(x); }                          \
  inline T frexp##suffix(T x, int* exponent) {                                                    \
    int found;                                                                                    \
    T fraction = __builtin_frexp(x, &found);                                                      \
    *exponent = found;                                                                            \
    return fraction;                                                                              \
  }

EMULATOR_REAL(float, f)
EMULATOR_REAL(float, )
EMULATOR_REAL(double, )

inline float fmaf(float x, float y, float z) { return __builtin_fmaf(x, y, z); }
inline float fma(float x, float y, float z) { return __builtin_fmaf(x, y, z); }
inline double fma(double x, double y, double z) { return __builtin_fma(x, y, z); }
inline double pow(double x, int y) { return __builtin_pow(x, y); }
inline float pow(float x, int y) { return __builtin_powf(x, y); }
inline float fdividef(float x, float y) { return x / y; }
inline float nanf(const char*) { return __builtin_nanf(""); }
inline double nan(const char*) { return __builtin_nan(""); }

inline bool isnan(double x) { return __builtin_isnan(x); }
inline bool isinf(double x) { return __builtin_isinf(x); }
inline bool isfinite(double x) { return __builtin_isfinite(x); }
inline bool signbit(double x) { return __builtin_signbit(x); }

#define EMULATOR_MIN_MAX(Result, X, Y)                                  \
  inline Result min(X x, Y y) { return (Result)x < (Result)y ? x : y; } \
  inline Result max(X x, Y y) { return (Result)x > (Result)y ? x : y; }

#define EMULATOR_INTEGER(T)                            \
  EMULATOR_MIN_MAX(T, T, T)                            \
  EMULATOR_MIN_MAX(unsigned T, unsigned T, unsigned T) \
  EMULATOR_MIN_MAX(unsigned T, T, unsigned T)          \
  EMULATOR_MIN_MAX(unsigned T, unsigned T, T)          \
  inline T abs(T x) { return x < 0 ? -x : x; }

EMULATOR_INTEGER(int)
EMULATOR_INTEGER(long)
EMULATOR_INTEGER(long long)

inline long long llabs(long long x) { return abs(x); }
inline long long llmin(long long x, long long y) { return min(x, y); }
inline long long llmax(long long x, long long y) { return max(x, y); }
inline float abs(float x) { return fabs(x); }
inline double abs(double x) { return fabs(x); }
inline float min(float x, float y) { return fmin(x, y); }
inline float max(float x, float y) { return fmax(x, y); }
inline double min(double x, double y) { return fmin(x, y); }
inline double max(double x, double y) { return fmax(x, y); }
