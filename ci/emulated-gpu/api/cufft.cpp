// cuFFT: plans of rank 1 in single precision.
#include <climits>
#include <cstring>
#include <optional>

#include "api/transform.h"
#include "runtime/call.h"
#include "runtime/settings.h"
#include "runtime/stream.h"

namespace emulator {
namespace {

struct FftPlan : Object {
  std::optional<FftShape> shape;
  Handle stream = 0;
  bool allocates = true;
  std::unique_ptr<Allocation> own_work_area;
  Address work_area = 0;
  Clock tables_ready;

  std::string describe() const override { return "a cuFFT plan"; }
};

// The arguments that all the "Many" functions share.
struct FftRequest {
  int rank;
  const int *sizes, *input_embed;
  int input_stride, input_distance;
  const int* output_embed;
  int output_stride, output_distance, type, batch;
};

template <typename Body>
int cufft_call(Body body, const char* function = __builtin_FUNCTION()) {
  switch (call(body, function)) {
    case CUDA_SUCCESS: return 0;
    case CUDA_ERROR_INVALID_HANDLE: return 1;  // CUFFT_INVALID_PLAN
    case CUDA_ERROR_OUT_OF_MEMORY: return 2;   // CUFFT_ALLOC_FAILED
    case CUDA_ERROR_INVALID_VALUE: return 4;   // CUFFT_INVALID_VALUE
    case CUDA_ERROR_NOT_INITIALIZED: return 5;  // CUFFT_INTERNAL_ERROR
    case CUDA_ERROR_NOT_SUPPORTED: return 16;  // CUFFT_NOT_SUPPORTED
    default: return 6;                         // CUFFT_EXEC_FAILED
  }
}

FftLayout make_layout(size_t element_bytes, size_t count, const int* embed, int stride, int distance, int batch) {
  if (!embed) return {element_bytes, count, 1, count};  // The stride and the distance are then ignored.
  require(embed[0] >= static_cast<long>(count), "inembed or onembed is smaller than the data");
  require(stride >= 1 && distance >= (batch > 1), "a stride or a distance is not positive");
  return {element_bytes, count, size_t(stride), size_t(distance)};
}

FftShape make_shape(const FftRequest& r) {
  FftType type = static_cast<FftType>(r.type);
  require(r.rank == 1 && (type == FftType::kR2C || type == FftType::kC2R || type == FftType::kC2C),
          "only rank 1 in single precision is emulated", CUDA_ERROR_NOT_SUPPORTED);
  require(r.sizes && r.sizes[0] >= 1 && r.batch >= 1, "the size or the batch is not positive");
  require(!r.input_embed == !r.output_embed, "give both inembed and onembed, or neither");
  size_t size = r.sizes[0], bins = size / 2 + 1;
  require(size * r.batch <= INT_MAX, "a plan holds fewer than 2^31 elements");
  FftLayout input = make_layout(type == FftType::kR2C ? 4 : 8, type == FftType::kC2R ? bins : size, r.input_embed,
                                r.input_stride, r.input_distance, r.batch);
  FftLayout output = make_layout(type == FftType::kC2R ? 4 : 8, type == FftType::kR2C ? bins : size, r.output_embed,
                                 r.output_stride, r.output_distance, r.batch);
  require(r.batch == 1 || output.stride > 1 || output.distance >= output.count, "the output rows overlap");
  return {type, size, size_t(r.batch), input, output, !r.input_embed};
}

size_t make_plan(FftPlan& plan, const FftRequest& request) {
  require(!plan.shape, "the plan has already been made", CUDA_ERROR_INVALID_HANDLE);
  FftShape shape = make_shape(request);
  if (++counter("plans") <= settings().failed_plans) throw Failure{CUDA_ERROR_NOT_INITIALIZED};
  if (plan.allocates) {
    plan.own_work_area = std::make_unique<Allocation>(Space::kDevice, shape.work_bytes());
    plan.work_area = plan.own_work_area->address();
  }
  plan.shape = shape;
  // Profiles of cuFFT show such copies on the default stream, and no document says that they have arrived on return.
  Stream::of(0).enqueue("the upload of a cuFFT plan's tables", [] {});
  plan.tables_ready = Stream::of(0).mark();
  return shape.work_bytes();
}

Handle create_plan(const FftRequest& request) {
  auto plan = std::make_shared<FftPlan>();
  make_plan(*plan, request);
  return adopt(plan);
}

std::shared_ptr<FftPlan> find_made_plan(int handle) {
  auto plan = find<FftPlan>(handle);
  require(plan->shape.has_value(), "the plan has not been made", CUDA_ERROR_INVALID_HANDLE);
  return plan;
}

FftShape in_place(FftShape shape) {
  if (shape.packed && shape.type == FftType::kR2C) shape.input.distance = 2 * shape.output.count;
  if (shape.packed && shape.type == FftType::kC2R) shape.output.distance = 2 * shape.input.count;
  require(shape.batch == 1 ||
              shape.input.distance * shape.input.element_bytes == shape.output.distance * shape.output.element_bytes,
          "in place, each output row must start where its input row does");
  return shape;
}

void execute(int handle, FftType type, Address input, Address output, int sign) {
  auto plan = find_made_plan(handle);
  require(plan->shape->type == type, "the plan is of another type");
  require(sign == FFTW_FORWARD || sign == FFTW_BACKWARD, "the direction is neither -1 nor 1");
  FftShape shape = input == output ? in_place(*plan->shape) : *plan->shape;
  Address work_area = plan->work_area;
  size_t input_bytes = shape.input.bytes(shape.batch), output_bytes = shape.output.bytes(shape.batch);
  // Real data too must be aligned as complex.
  require_device_range(*plan->context, input, input_bytes, sizeof(fftwf_complex), "the input");
  require_device_range(*plan->context, output, output_bytes, sizeof(fftwf_complex), "the output");
  require_device_range(*plan->context, work_area, shape.work_bytes(), sizeof(fftwf_complex), "the work area");
  require(input == output || input + input_bytes <= output || output + output_bytes <= input,
          "the input and the output overlap");

  require(Stream::of(plan->stream).mark().covers(plan->tables_ready),
          "missing stream wait: the plan's tables go up on the default stream");

  long number = ++counter("fft_executions");
  if (number <= settings().failed_transforms || number == settings().failed_transform_at) {
    throw Failure{CUDA_ERROR_LAUNCH_FAILED};
  }

  bool lent = !plan->own_work_area;
  Stream::of(plan->stream).enqueue("a cuFFT transform", [=] {
    void* scratch = touch(work_area, shape.work_bytes(), Access::kWrite);
    if (lent) memset(scratch, kPoison, shape.work_bytes());
    run_transform(shape, input, output, sign);
    if (settings().wrong_transforms) corrupt(reinterpret_cast<void*>(output), output_bytes);
  });
}

}  // namespace

#define EMULATOR_MANY_PARAMETERS \
  int rank, int* n, int* inembed, int istride, int idist, int* onembed, int ostride, int odist, int type, int batch
#define EMULATOR_MANY {rank, n, inembed, istride, idist, onembed, ostride, odist, type, batch}
#define EMULATOR_1D {1, &size, nullptr, 0, 0, nullptr, 0, 0, type, batch}

EMULATOR_EXPORT int cufftGetVersion(int* version) {
  return cufft_call([&] { out(version) = 10900; });
}

EMULATOR_EXPORT int cufftGetProperty(int property, int* value) {
  return cufft_call([&] {
    constexpr int kMajorMinorPatch[] = {10, 9, 0};
    require(property >= 0 && property <= 2, "unknown property");
    out(value) = kMajorMinorPatch[property];
  });
}

EMULATOR_EXPORT int cufftCreate(int* plan) {
  return cufft_call([&] { out(plan) = adopt(std::make_shared<FftPlan>()); });
}

EMULATOR_EXPORT int cufftDestroy(int plan) {
  return cufft_call([&] {
    finish_all_work(*find<FftPlan>(plan)->context);
    forget(plan);
  });
}

EMULATOR_EXPORT int cufftSetAutoAllocation(int handle, int allocates) {
  return cufft_call([&] {
    auto plan = find<FftPlan>(handle);
    require(!plan->shape, "this has no effect once the plan is made");
    plan->allocates = allocates;
  });
}

EMULATOR_EXPORT int cufftPlanMany(int* plan, EMULATOR_MANY_PARAMETERS) {
  return cufft_call([&] { out(plan) = create_plan(EMULATOR_MANY); });
}

EMULATOR_EXPORT int cufftPlan1d(int* plan, int size, int type, int batch) {
  return cufft_call([&] { out(plan) = create_plan(EMULATOR_1D); });
}

EMULATOR_EXPORT int cufftMakePlanMany(int plan, EMULATOR_MANY_PARAMETERS, size_t* work_bytes) {
  return cufft_call([&] { out(work_bytes) = make_plan(*find<FftPlan>(plan), EMULATOR_MANY); });
}

EMULATOR_EXPORT int cufftMakePlan1d(int plan, int size, int type, int batch, size_t* work_bytes) {
  return cufft_call([&] { out(work_bytes) = make_plan(*find<FftPlan>(plan), EMULATOR_1D); });
}

EMULATOR_EXPORT int cufftEstimateMany(EMULATOR_MANY_PARAMETERS, size_t* work_bytes) {
  return cufft_call([&] { out(work_bytes) = make_shape(EMULATOR_MANY).work_bytes(); });
}

EMULATOR_EXPORT int cufftEstimate1d(int size, int type, int batch, size_t* work_bytes) {
  return cufft_call([&] { out(work_bytes) = make_shape(EMULATOR_1D).work_bytes(); });
}

EMULATOR_EXPORT int cufftGetSizeMany(int plan, EMULATOR_MANY_PARAMETERS, size_t* work_bytes) {
  return cufft_call([&] {
    find<FftPlan>(plan);
    out(work_bytes) = make_shape(EMULATOR_MANY).work_bytes();
  });
}

EMULATOR_EXPORT int cufftGetSize(int plan, size_t* work_bytes) {
  return cufft_call([&] { out(work_bytes) = find_made_plan(plan)->shape->work_bytes(); });
}

EMULATOR_EXPORT int cufftSetWorkArea(int handle, Address work_area) {
  return cufft_call([&] {
    auto plan = find_made_plan(handle);
    if (plan->own_work_area) finish_all_work(*plan->context);
    plan->own_work_area.reset();
    plan->work_area = work_area;
  });
}

EMULATOR_EXPORT int cufftSetStream(int plan, Handle stream) {
  return cufft_call([&] {
    Stream::of(stream);
    find<FftPlan>(plan)->stream = stream;
  });
}

EMULATOR_EXPORT int cufftExecR2C(int plan, Address input, Address output) {
  return cufft_call([&] { execute(plan, FftType::kR2C, input, output, FFTW_FORWARD); });
}

EMULATOR_EXPORT int cufftExecC2R(int plan, Address input, Address output) {
  return cufft_call([&] { execute(plan, FftType::kC2R, input, output, FFTW_BACKWARD); });
}

EMULATOR_EXPORT int cufftExecC2C(int plan, Address input, Address output, int direction) {
  return cufft_call([&] { execute(plan, FftType::kC2C, input, output, direction); });
}

}  // namespace emulator
