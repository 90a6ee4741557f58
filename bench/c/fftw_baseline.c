/*
 * The per-sample kernel as a C programmer would write it on FFTW: window, FFT, power, and max and min over a period.
 * It has every advantage: single precision, a patient plan, a window that is computed once, and no output to write.
 *
 * usage: fftw_baseline WISDOM_FILE FFT_SIZE PERIOD SHIFTS
 * Prints the seconds that the shifts took, and a checksum.
 */
#include <fftw3.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void apply_window(const float *restrict sound, const float *restrict window, int length, float *restrict out) {
  for (int n = 0; n < length; n++) {
    out[n] = window[n] * sound[n];
  }
}

static void widen(const float *restrict spectrum, int bins, float *restrict max, float *restrict min) {
  for (int k = 0; k < bins; k++) {
    float power = spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
    max[k] = power > max[k] ? power : max[k];
    min[k] = power < min[k] ? power : min[k];
  }
}

int main(int count, char **arguments) {
  if (count != 5) {
    fprintf(stderr, "usage: %s WISDOM_FILE FFT_SIZE PERIOD SHIFTS\n", arguments[0]);
    return 2;
  }
  int size = atoi(arguments[2]);
  double period = atof(arguments[3]);
  long shifts = atol(arguments[4]);
  int reach = (int)period;
  int length = 2 * reach + 1;
  int bins = size / 2 + 1;

  float *input = fftwf_alloc_real(size);
  fftwf_complex *spectrum = fftwf_alloc_complex(bins);
  fftwf_import_wisdom_from_filename(arguments[1]);
  fftwf_plan plan = fftwf_plan_dft_r2c_1d(size, input, spectrum, FFTW_PATIENT);
  fftwf_export_wisdom_to_filename(arguments[1]);
  memset(input, 0, size * sizeof *input);

  float *window = fftwf_alloc_real(length);
  float *sound = fftwf_alloc_real(shifts + length);
  float *max = fftwf_alloc_real(bins);
  float *min = fftwf_alloc_real(bins);
  for (int n = -reach; n <= reach; n++) {
    window[reach + n] = exp(-4.5 * n * n / (period * period));
  }
  for (long n = 0; n < shifts + length; n++) {
    sound[n] = rand() / (float)RAND_MAX - 0.5f;
  }

  double checksum = 0;
  double start = now();
  for (long first = 0; first < shifts; first += reach) {
    for (int k = 0; k < bins; k++) {
      max[k] = 0;
      min[k] = FLT_MAX;
    }
    for (long shift = first; shift < first + reach && shift < shifts; shift++) {
      apply_window(sound + shift, window, length, input);
      fftwf_execute(plan);
      widen((const float *)spectrum, bins, max, min);
    }
    checksum += max[first % bins] - min[first % bins];
  }
  printf("%.9f %g\n", now() - start, checksum);
  return 0;
}
