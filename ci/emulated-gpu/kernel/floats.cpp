// Operations on floating point, and conversions. The host's IEEE arithmetic gives a device's bits, except for the
// approximate instructions, which are about as wrong as the PTX manual lets a device be.
#include <cmath>
#include <limits>

#include "kernel/operations.h"

namespace emulator {
namespace {

constexpr double kLn2 = 0.6931471805599453;
constexpr double kTurn = 6.283185307179586;
constexpr float kInfinite = std::numeric_limits<float>::infinity();

template <typename T>
using BitsOf = std::conditional_t<sizeof(T) == 4, uint32_t, uint64_t>;

// A device's sine and logarithm have a fixed absolute error, so they lose small results.
float to_fixed_point(double value) { return std::rint(value * 0x1p22) * 0x1p-22; }

// These series take the place of the host's library, whose calls would take one lane at a time.
float power_of_two(float x) {
  double limited = x < -200 ? -200 : x > 200 ? 200 : x, whole = std::rint(limited), y = (limited - whole) * kLn2;
  double sum = 1;
#pragma GCC unroll 8
  for (int n = 8; n > 0; n--) sum = 1 + sum * y * (1.0 / n);
  return sum * std::bit_cast<double>(std::bit_cast<uint64_t>(whole + (0x1p52 + 1023)) << 52);
}

float binary_logarithm(float x) {
  int32_t exponent = int32_t((std::bit_cast<uint64_t>(x * M_SQRT2) >> 52) & 0x7ff) - 1023;
  double near_one = std::bit_cast<double>(std::bit_cast<uint64_t>(double{x}) - (uint64_t(exponent) << 52));
  double y = (near_one - 1) / (near_one + 1), sum = 0;
#pragma GCC unroll 6
  for (int n = 11; n > 0; n -= 2) sum = 1.0 / n + sum * y * y;
  float usual = to_fixed_point(exponent + 2 / kLn2 * y * sum);
  return x == 0 ? -kInfinite : x == kInfinite ? x : x > 0 ? usual : NAN;
}

// The angle is rounded to a float of turns first, so the error grows with it.
float sine(float angle, double quarter_turns) {
  double turns = angle * float(1 / kTurn) + quarter_turns / 4;
  double x = (turns - std::rint(turns)) * kTurn, sum = 1;
#pragma GCC unroll 10
  for (int n = 20; n > 0; n -= 2) sum = 1 - sum * x * x * (1.0 / (n * (n + 1)));
  return to_fixed_point(x * sum);
}

double upper_half(double value) { return std::bit_cast<double>(std::bit_cast<uint64_t>(value) >> 32 << 32); }

// The other operand wins over a NaN, and -0 is less than 0.
template <bool kLeast, typename T>
T extreme(T a, T b) {
  auto first = std::bit_cast<BitsOf<T>>(a), second = std::bit_cast<BitsOf<T>>(b);
  T tie = std::bit_cast<T>(kLeast ? first | second : first & second);
  T other = (kLeast ? a < b : a > b) | (b != b) ? a : b;
  return a == b ? tie : other;
}

template <typename Integer, typename T>
Integer saturate_to(T a) {
  using Limits = std::numeric_limits<Integer>;
  constexpr T kBeyond = T(Limits::max() / 2 + 1) * 2;
  constexpr Integer kOfNan = sizeof(T) == 8 || sizeof(Integer) == 8 ? Integer{1} << (8 * sizeof(Integer) - 1) : 0;
  Integer inside = Integer((a > T(Limits::min())) & (a < kBeyond) ? a : T(Limits::min()));
  return a != a ? kOfNan : a >= kBeyond ? Limits::max() : inside;
}

template <typename T, typename Integer>
void define_conversions(const std::string& type, const std::string& integer) {
  lanewise("cvt", (type + integer).c_str(), [](Integer a) { return T(a); });
  lanewise("cvt", (integer + type).c_str(), [](T a) { return saturate_to<Integer>(a); });
}

template <typename T>
void define_for_precision(const char* type) {
  using Limits = std::numeric_limits<T>;
  lanewise("add", type, [](T a, T b) { return a + b; });
  lanewise("sub", type, [](T a, T b) { return a - b; });
  lanewise("mul", type, [](T a, T b) { return a * b; });
  lanewise("fma", type, [](T a, T b, T c) { return std::fma(a, b, c); });
  lanewise("div", type, [](T a, T b) { return a / b; });
  lanewise("rcp", type, [](T a) { return 1 / a; });
  lanewise("sqrt", type, [](T a) { return std::sqrt(a); });
  lanewise("rsqrt.approx", type, [](T a) { return 1 / std::sqrt(a); });
  lanewise("neg", type, [](T a) { return -a; });
  lanewise("abs", type, [](T a) { return std::fabs(a); });
  lanewise("copysign", type, [](T sign, T a) { return std::copysign(a, sign); });
  lanewise("min", type, [](T a, T b) { return extreme<true>(a, b); });
  lanewise("max", type, [](T a, T b) { return extreme<false>(a, b); });
  lanewise("sat", type, [](T a) { return a > 1 ? 1 : a > 0 ? a : 0; });
  lanewise("flush", type, [](T a) { return std::fabs(a) < Limits::min() ? std::copysign(T{0}, a) : a; });
  lanewise("rni", type, [](T a) { return std::rint(a); });
  lanewise("rzi", type, [](T a) { return std::trunc(a); });
  lanewise("rmi", type, [](T a) { return std::floor(a); });
  lanewise("rpi", type, [](T a) { return std::ceil(a); });

  lanewise("setp.eq", type, [](T a, T b) { return a == b; });
  lanewise("setp.ne", type, [](T a, T b) -> bool { return (a < b) | (a > b); });
  lanewise("setp.lt", type, [](T a, T b) { return a < b; });
  lanewise("setp.le", type, [](T a, T b) { return a <= b; });
  lanewise("setp.equ", type, [](T a, T b) { return !((a < b) | (a > b)); });
  lanewise("setp.neu", type, [](T a, T b) { return a != b; });
  lanewise("setp.ltu", type, [](T a, T b) { return !(a >= b); });
  lanewise("setp.leu", type, [](T a, T b) { return !(a > b); });
  lanewise("setp.num", type, [](T a, T b) -> bool { return (a == a) & (b == b); });
  lanewise("setp.nan", type, [](T a, T b) -> bool { return (a != a) | (b != b); });
  lanewise("testp.finite", type, [](T a) { return std::fabs(a) <= Limits::max(); });
  lanewise("testp.infinite", type, [](T a) { return std::fabs(a) > Limits::max(); });

  define_conversions<T, int32_t>(type, ".s32");
  define_conversions<T, uint32_t>(type, ".u32");
  define_conversions<T, int64_t>(type, ".s64");
  define_conversions<T, uint64_t>(type, ".u64");
}

}  // namespace

void define_float_operations() {
  define_for_precision<float>(".f32");
  define_for_precision<double>(".f64");
  lanewise("cvt.f32", ".f64", [](double a) { return float(a); });
  lanewise("cvt.f64", ".f32", [](float a) { return double{a}; });

  lanewise("div.full", ".f32", [](float a, float b) { return float(a * (1 / double{b})); });
  lanewise("div.approx", ".f32", [](float a, float b) { return a * (std::fabs(b) > 0x1p126f ? 0 / b : 1 / b); });
  lanewise("rcp.approx", ".f32", [](float a) { return 1 / a; });
  lanewise("sqrt.approx", ".f32", [](float a) { return std::sqrt(a); });
  lanewise("ex2.approx", ".f32", [](float a) { return power_of_two(a); });
  lanewise("lg2.approx", ".f32", [](float a) { return binary_logarithm(a); });
  lanewise("sin.approx", ".f32", [](float a) { return sine(a, 0); });
  lanewise("cos.approx", ".f32", [](float a) { return sine(a, 1); });
  lanewise("rcp.approx", ".f64", [](double a) { return upper_half(1 / upper_half(a)); });
}

}  // namespace emulator
