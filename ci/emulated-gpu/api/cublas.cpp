// cuBLAS: batched LU factorization and solution, by LAPACK. Matrices are column-major, and pivots count from 1.
#include <lapack.h>

#include <cstring>

#include "runtime/call.h"
#include "runtime/memory.h"
#include "runtime/settings.h"
#include "runtime/stream.h"

namespace emulator {
namespace {

struct Blas : Object {
  Handle stream = 0;
  std::string describe() const override { return "a cuBLAS handle"; }
};

template <typename Body>
int cublas_call(Body body, const char* function = __builtin_FUNCTION()) {
  switch (call(body, function)) {
    case CUDA_SUCCESS: return 0;
    case CUDA_ERROR_NOT_INITIALIZED:
    case CUDA_ERROR_INVALID_CONTEXT:
    case CUDA_ERROR_INVALID_HANDLE: return 1;  // CUBLAS_STATUS_NOT_INITIALIZED
    case CUDA_ERROR_INVALID_VALUE: return 7;   // CUBLAS_STATUS_INVALID_VALUE
    default: return 13;                        // CUBLAS_STATUS_EXECUTION_FAILED
  }
}

// A device array of device pointers to matrices of one shape.
template <typename T>
struct Matrices {
  const Context* context;
  Address pointers;
  int rows, columns, leading;

  void require_pointers(int batch) const {
    require_device_range(*context, pointers, batch * sizeof(Address), sizeof(Address), "the array of pointers");
  }

  // For stream work only: until then the pointers may not have arrived.
  T* at(int index, Access access) const {
    Address matrix = *static_cast<Address*>(touch(pointers + index * sizeof(Address), sizeof(Address), Access::kRead));
    size_t bytes = (size_t(columns - 1) * leading + rows) * sizeof(T);
    try {
      require_device_range(*context, matrix, bytes, sizeof(T), "a matrix");
    } catch (Violation& violation) {
      violation.status = CUDA_ERROR_ILLEGAL_ADDRESS;
      throw;
    }
    return static_cast<T*>(touch(matrix, bytes, access));
  }
};

int* integers_at(Address array, size_t first, size_t count, Access access) {
  return static_cast<int*>(touch(array + first * sizeof(int), count * sizeof(int), access));
}

void getrf(int n, float* a, int lda, int* pivots, int* info) { LAPACK_sgetrf(&n, &n, a, &lda, pivots, info); }
void getrf(int n, double* a, int lda, int* pivots, int* info) { LAPACK_dgetrf(&n, &n, a, &lda, pivots, info); }

void getrs(char operation, int n, int columns, const float* a, int lda, const int* pivots, float* b, int ldb) {
  int info;
  LAPACK_sgetrs(&operation, &n, &columns, a, &lda, pivots, b, &ldb, &info);
}

void getrs(char operation, int n, int columns, const double* a, int lda, const int* pivots, double* b, int ldb) {
  int info;
  LAPACK_dgetrs(&operation, &n, &columns, a, &lda, pivots, b, &ldb, &info);
}

// What cuBLAS does when it is given no array for pivots. LAPACK has no such routine.
template <typename T>
int factor_without_pivoting(size_t n, T* a, size_t lda) {
  for (size_t k = 0; k < n; k++) {
    if (a[k + k * lda] == 0) return k + 1;
    for (size_t i = k + 1; i < n; i++) a[i + k * lda] /= a[k + k * lda];
    for (size_t j = k + 1; j < n; j++) {
      for (size_t i = k + 1; i < n; i++) a[i + j * lda] -= a[i + k * lda] * a[k + j * lda];
    }
  }
  return 0;
}

template <typename T>
void factor_batch(Handle handle, int n, Address pointers, int lda, Address pivots, Address infos, int batch) {
  auto blas = find<Blas>(handle);
  require(n >= 0 && batch >= 0 && lda >= std::max(1, n), "a size is negative, or lda is below n");
  if (n == 0 || batch == 0) return;
  Matrices<T> a = {blas->context, pointers, n, n, lda};
  a.require_pointers(batch);
  if (pivots) require_device_range(*a.context, pivots, sizeof(int) * n * batch, sizeof(int), "the array of pivots");
  require_device_range(*a.context, infos, sizeof(int) * batch, sizeof(int), "infoArray");

  if (++counter("solver_calls") <= settings().failed_solves) throw Failure{CUDA_ERROR_LAUNCH_FAILED};
  Stream::of(blas->stream).enqueue("a batched LU factorization", [=] {
    for (int i = 0; i < batch; i++) {
      T* matrix = a.at(i, Access::kWrite);
      int* info = integers_at(infos, i, 1, Access::kWrite);
      if (i == settings().singular_at) memset(matrix, 0, n * sizeof(T));
      if (pivots) {
        getrf(n, matrix, lda, integers_at(pivots, size_t(i) * n, n, Access::kWrite), info);
      } else {
        *info = factor_without_pivoting(n, matrix, lda);
      }
    }
  });
}

std::vector<int> checked_pivots(Address pivots, int index, int n) {
  std::vector<int> rows(n);
  const int* given = pivots ? integers_at(pivots, size_t(index) * n, n, Access::kRead) : nullptr;
  for (int k = 0; k < n; k++) {
    rows[k] = given ? given[k] : k + 1;
    require(rows[k] >= 1 && rows[k] <= n, "a pivot is out of range", CUDA_ERROR_ILLEGAL_ADDRESS);
  }
  return rows;
}

template <typename T>
void solve_batch(Handle handle, int operation, Matrices<T> a, Address pivots, Matrices<T> b, int* info, int batch) {
  auto blas = find<Blas>(handle);
  a.context = b.context = blas->context;
  int n = a.rows;
  require(info, "info is null; JCublas passes it on only if it is memory from cuMemAllocHost");
  is_pinned(info, sizeof(int));  // Unlike getrf's, this one is on the host.
  *info = operation < 0 || operation > 2 ? -1 : n < 0 ? -2 : b.columns < 0 ? -3
          : a.leading < std::max(1, n)   ? -5 : b.leading < std::max(1, n) ? -8 : batch < 0 ? -10 : 0;
  require(*info == 0, "the operation, a size or a leading dimension is wrong");
  if (n == 0 || b.columns == 0 || batch == 0) return;
  a.require_pointers(batch);
  b.require_pointers(batch);
  if (pivots) require_device_range(*a.context, pivots, sizeof(int) * n * batch, sizeof(int), "the array of pivots");

  Stream::of(blas->stream).enqueue("a batched LU solution", [=] {
    for (int i = 0; i < batch; i++) {
      getrs("NTC"[operation], n, b.columns, a.at(i, Access::kRead), a.leading, checked_pivots(pivots, i, n).data(),
            b.at(i, Access::kWrite), b.leading);
    }
  });
  counter("solver_calls")++;
}

}  // namespace

EMULATOR_EXPORT int cublasCreate_v2(Handle* handle) {
  return cublas_call([&] {
    if (++counter("solver_handles") <= settings().failed_solvers) throw Failure{CUDA_ERROR_NOT_INITIALIZED};
    out(handle) = adopt(std::make_shared<Blas>());
  });
}

// Documented to synchronize the device.
EMULATOR_EXPORT int cublasDestroy_v2(Handle handle) {
  return cublas_call([&] {
    wait_until(all_work(*find<Blas>(handle)->context));
    forget(handle);
  });
}

EMULATOR_EXPORT int cublasGetVersion_v2(Handle, int* version) {
  return cublas_call([&] { out(version) = 111103; });
}

EMULATOR_EXPORT int cublasSetStream_v2(Handle handle, Handle stream) {
  return cublas_call([&] {
    Stream::of(stream);
    find<Blas>(handle)->stream = stream;
  });
}

#define EMULATOR_SOLVERS(letter, T)                                                                                   \
  EMULATOR_EXPORT int cublas##letter##getrfBatched(Handle handle, int n, Address a, int lda, Address pivots,          \
                                                   Address infos, int batch) {                                        \
    return cublas_call([&] { factor_batch<T>(handle, n, a, lda, pivots, infos, batch); });                            \
  }                                                                                                                   \
  EMULATOR_EXPORT int cublas##letter##getrsBatched(Handle handle, int operation, int n, int columns, Address a,       \
                                                   int lda, Address pivots, Address b, int ldb, int* info,            \
                                                   int batch) {                                                       \
    return cublas_call([&] {                                                                                          \
      solve_batch<T>(handle, operation, {nullptr, a, n, n, lda}, pivots, {nullptr, b, n, columns, ldb}, info, batch); \
    });                                                                                                               \
  }

EMULATOR_SOLVERS(S, float)
EMULATOR_SOLVERS(D, double)

}  // namespace emulator
