// Operations on integers and bits. A name that ends in .b32 or .b64 serves both signs.
#include "kernel/operations.h"

namespace emulator {
namespace {

template <typename T>
constexpr uint32_t kBitsOf = 8 * sizeof(T);

template <typename T>
using Doubled = std::conditional_t<sizeof(T) == 4, std::conditional_t<std::is_signed_v<T>, int64_t, uint64_t>,
                                   std::conditional_t<std::is_signed_v<T>, __int128, unsigned __int128>>;

template <typename T>
T low_bits(uint32_t count) {
  return count >= kBitsOf<T> ? ~T{0} : (T{1} << count) - 1;
}

template <typename T>
T shift_left(T a, uint32_t by) {
  return by >= kBitsOf<T> ? 0 : a << by;
}

template <typename T>
T shift_right(T a, uint32_t by) {
  if constexpr (std::is_signed_v<T>) return a >> (by >= kBitsOf<T> ? kBitsOf<T> - 1 : by);
  return by >= kBitsOf<T> ? 0 : a >> by;
}

template <typename T>
T reverse_bits(T a) {
  for (uint32_t by = kBitsOf<T> / 2; by > 0; by /= 2) {
    T low = ~T{0} / ((T{1} << by) + 1);
    a = (a & low) << by | (a >> by & low);
  }
  return a;
}

template <typename T>
T extract_field(T a, uint32_t start, uint32_t length) {
  using Bits = std::make_unsigned_t<T>;
  Bits wanted = low_bits<Bits>(length & 0xff), field = shift_right(a, start & 0xff) & wanted;
  return std::is_signed_v<T> && field > wanted / 2 ? field | ~wanted : field;
}

uint32_t permute_bytes(uint32_t a, uint32_t b, uint32_t choices) {
  uint32_t result = 0;
  for (unsigned at = 0; at < 4; at++, choices >>= 4) {
    int8_t byte = (uint64_t{b} << 32 | a) >> 8 * (choices & 7);
    result |= uint32_t{uint8_t(choices & 8 ? byte >> 7 : byte)} << 8 * at;
  }
  return result;
}

// Doubles divide 32-bit integers exactly, and a vector at a time.
template <typename T, bool kRemainder>
void divide(const Step& step, Warp& warp) {
  const T *a = warp.lanes<T>(step.in[0]), *b = warp.lanes<T>(step.in[1]);
  constexpr T kLeast = T{1} << (kBitsOf<T> - 1);
  Mask bad = lanes_where([&](unsigned lane) {
    return (b[lane] == 0) | (std::is_signed_v<T> & (b[lane] == T(-1)) & (a[lane] == kLeast));
  });
  if (bad & warp.active) fault(bad & warp.active, "integer division by zero, or overflow");
  T* out = warp.lanes<T>(step.out[0]);
  EACH_LANE(lane) {
    T divisor = has_lane(bad, lane) ? 1 : b[lane];
    T quotient = sizeof(T) == 4 ? T(double(a[lane]) / double(divisor)) : a[lane] / divisor;
    out[lane] = kRemainder ? a[lane] - quotient * divisor : quotient;
  }
}

// Arithmetic whose result is used as an index. `Exact` works in doubles, which hold any result that fits.
template <typename Exact>
void index_arithmetic(const Step& step, Warp& warp) {
  const int32_t *a = warp.lanes<int32_t>(step.in[0]), *b = warp.lanes<int32_t>(step.in[1]);
  const int32_t* c = warp.lanes<int32_t>(step.in[step.ins - 1]);
  Mask bad = warp.active & lanes_where([&](unsigned lane) {
               return __builtin_fabs(Exact{}(a[lane], b[lane], c[lane]) + 0.5) > 0x1p31;
             });
  if (bad) fault(bad, "signed integer overflow in an index");
  step.operation->run(step, warp);
}

template <typename Exact>
void define_index_arithmetic(const char* name, Exact) {
  define("index.", name, index_arithmetic<Exact>, 4, {});
}

template <typename T>
void define_for_either_sign(const char* type) {
  using Signed = std::make_signed_t<T>;
  lanewise("mov", type, [](T a) { return a; });
  lanewise("selp", type, [](T a, T b, int32_t first) { return first ? a : b; });
  lanewise("add", type, [](T a, T b) { return a + b; });
  lanewise("sub", type, [](T a, T b) { return a - b; });
  lanewise("mul.lo", type, [](T a, T b) { return a * b; });
  lanewise("mad.lo", type, [](T a, T b, T c) { return a * b + c; });
  lanewise("neg", type, [](T a) { return -a; });
  lanewise("abs", type, [](T a) { return Signed(a) < 0 ? -a : a; });
  lanewise("and", type, [](T a, T b) { return a & b; });
  lanewise("or", type, [](T a, T b) { return a | b; });
  lanewise("xor", type, [](T a, T b) { return a ^ b; });
  lanewise("not", type, [](T a) { return ~a; });
  lanewise("shl", type, [](T a, uint32_t by) { return shift_left(a, by); });
  lanewise("shr", type, [](T a, uint32_t by) { return shift_right(a, by); });
  lanewise("popc", type, [](T a) { return std::popcount(a); });
  lanewise("clz", type, [](T a) { return std::countl_zero(a); });
  lanewise("brev", type, [](T a) { return reverse_bits(a); });
  lanewise("bfi", type, [](T field, T a, uint32_t start, uint32_t length) {
    T place = shift_left(low_bits<T>(length & 0xff), start & 0xff);
    return (a & ~place) | (shift_left(field, start & 0xff) & place);
  });
  lanewise("setp.eq", type, [](T a, T b) { return a == b; });
  lanewise("setp.ne", type, [](T a, T b) { return a != b; });
  lanewise("addc", type, [](T a, T b, int32_t carry) { return a + b + (carry != 0); });
  lanewise("subc", type, [](T a, T b, int32_t borrow) { return a - b - (borrow != 0); });
  lanewise("addc.carry", type, [](T a, T b, int32_t carry) { return carry ? a >= ~b : a > ~b; });
  lanewise("subc.carry", type, [](T a, T b, int32_t borrow) { return borrow ? a <= b : a < b; });
}

template <typename T>
void define_for_one_sign(const char* type) {
  using Bits = std::make_unsigned_t<T>;
  lanewise("min", type, [](T a, T b) { return a < b ? a : b; });
  lanewise("max", type, [](T a, T b) { return a < b ? b : a; });
  lanewise("setp.lt", type, [](T a, T b) { return a < b; });
  lanewise("setp.le", type, [](T a, T b) { return a <= b; });
  lanewise("mul.hi", type, [](T a, T b) { return T(Doubled<T>(a) * b >> kBitsOf<T>); });
  lanewise("mad.hi", type, [](T a, T b, Bits c) { return Bits(Doubled<T>(a) * b >> kBitsOf<T>) + c; });
  lanewise("sad", type, [](T a, T b, Bits c) { return c + (a < b ? Bits(b) - Bits(a) : Bits(a) - Bits(b)); });
  lanewise("bfe", type, [](T a, uint32_t start, uint32_t length) { return extract_field(a, start, length); });
  lanewise("bfind", type, [](T a) { return int32_t(std::bit_width(Bits(a < T{} ? ~a : a))) - 1; });
  lanewise("bfind.shiftamt", type, [](T a) {
    Bits bits = a < T{} ? ~a : a;
    return bits ? std::countl_zero(bits) : -1;
  });
  define("div", type, divide<T, false>, sizeof(T), {sizeof(T), sizeof(T)});
  define("rem", type, divide<T, true>, sizeof(T), {sizeof(T), sizeof(T)});
  if constexpr (std::is_signed_v<T>) lanewise("shr", type, [](T a, uint32_t by) { return shift_right(a, by); });
  if constexpr (sizeof(T) == 4) {
    lanewise("mul.wide", type, [](T a, T b) { return Doubled<T>(a) * b; });
    lanewise("mad.wide", type, [](T a, T b, uint64_t c) { return Doubled<T>(a) * b + c; });
    lanewise("mul24.lo", type, [](T a, T b) { return Bits(a << 8 >> 8) * Bits(b << 8 >> 8); });
    lanewise("widen", type, [](T a) { return Doubled<T>(a); });
  }
}

}  // namespace

void define_integer_operations() {
  define_for_either_sign<uint32_t>(".b32");
  define_for_either_sign<uint64_t>(".b64");
  define_for_one_sign<int32_t>(".s32");
  define_for_one_sign<uint32_t>(".u32");
  define_for_one_sign<int64_t>(".s64");
  define_for_one_sign<uint64_t>(".u64");

  using Word = uint32_t;
  lanewise("prmt", ".b32", [](Word a, Word b, Word choices) { return permute_bytes(a, b, choices); });
  lanewise("shf.l.wrap", ".b32", [](Word a, Word b, Word by) { return b << by % 32 | shift_right(a, 32 - by % 32); });
  lanewise("shf.r.wrap", ".b32", [](Word a, Word b, Word by) { return a >> by % 32 | shift_left(b, 32 - by % 32); });
  lanewise("shf.l.clamp", ".b32",
           [](Word a, Word b, Word by) { return by < 32 ? b << by | shift_right(a, 32 - by) : a; });
  lanewise("shf.r.clamp", ".b32",
           [](Word a, Word b, Word by) { return by < 32 ? a >> by | shift_left(b, 32 - by) : b; });

  lanewise("extend", ".s8", [](Word a) { return int32_t(a << 24) >> 24; });
  lanewise("extend", ".s16", [](Word a) { return int32_t(a << 16) >> 16; });
  lanewise("extend", ".u8", [](Word a) { return a & 0xff; });
  lanewise("extend", ".u16", [](Word a) { return a & 0xffff; });
  lanewise("low", "", [](uint64_t a) { return Word(a); });
  lanewise("high", "", [](uint64_t a) { return Word(a >> 32); });
  lanewise("join", "", [](Word low, Word high) { return uint64_t{high} << 32 | low; });

  define_index_arithmetic("add", [](double a, double b, double) { return a + b; });
  define_index_arithmetic("mul.lo", [](double a, double b, double) { return a * b; });
  define_index_arithmetic("mad.lo", [](double a, double b, double c) { return a * b + c; });
  define_index_arithmetic("shl",
                          [](double a, int32_t by, double) { return a * std::bit_cast<float>((127 + by % 64) << 23); });
}

}  // namespace emulator
