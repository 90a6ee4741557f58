/* Prints how many float multiply-adds one core does in a nanosecond when it does nothing else. */
#include <stdio.h>
#include <time.h>

typedef float Row __attribute__((vector_size(64)));

enum { CHAINS = 12, STEPS = 20000000 };

int main(int count, char **arguments) {
  (void)arguments;
  Row sums[CHAINS];
  Row factor = (Row){0} + 0.5f / count;
  for (int c = 0; c < CHAINS; c++) {
    sums[c] = factor + (float)c;
  }
  clock_t start = clock();
  for (int step = 0; step < STEPS; step++) {
#pragma GCC unroll CHAINS
    for (int c = 0; c < CHAINS; c++) {
      sums[c] = sums[c] * factor + factor;
    }
  }
  double nanoseconds = 1e9 * (clock() - start) / CLOCKS_PER_SEC;
  float checksum = 0;
  for (int c = 0; c < CHAINS; c++) {
    for (int lane = 0; lane < 16; lane++) {
      checksum += sums[c][lane];
    }
  }
  printf("%.1f %g\n", 16.0 * CHAINS * STEPS / nanoseconds, checksum);
  return 0;
}
