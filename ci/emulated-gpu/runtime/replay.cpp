#include "runtime/replay.h"

#include <semaphore.h>

#include <thread>

#include "runtime/arena.h"

namespace emulator {
namespace {

thread_local bool is_device_thread;

// Callers hold the emulator's lock, so there is one piece of work at a time.
struct DeviceThread {
  std::function<void()> work;
  sem_t given, done;

  DeviceThread() {
    sem_init(&given, 0, 0);
    sem_init(&done, 0, 0);
    std::thread([this] {
      is_device_thread = true;
      while (true) {
        await(given);
        work();
        sem_post(&done);
      }
    }).detach();
  }

  static void await(sem_t& signal) {
    while (sem_wait(&signal) != 0) continue;  // interrupted
  }
};

}  // namespace

void on_device_thread(std::function<void()> work) {
  static DeviceThread& device = *new DeviceThread;
  if (is_device_thread) return work();  // One stream may wait for another.
  device.work = std::move(work);
  sem_post(&device.given);
  DeviceThread::await(device.done);
}

uint64_t mix(uint64_t hash, uint64_t value) { return (hash ^ hash >> 29 ^ value) * 0x9e3779b97f4a7c15; }

uint64_t mix(uint64_t hash, std::string_view bytes) { return mix(hash, std::hash<std::string_view>()(bytes)); }

uint64_t mix_arguments(uint64_t hash, std::vector<char> arguments) {
  auto* words = reinterpret_cast<uint64_t*>(arguments.data());
  for (size_t at = 0; at < arguments.size() / sizeof *words; at++) {
    if (region_at(words[at])) words[at] = 0;
  }
  return mix(hash, {arguments.data(), arguments.size()});
}

}  // namespace emulator
