/* Prints how many float multiply-adds one core does in a nanosecond when it does nothing else, with vectors of BYTES. */
#include <stdio.h>
#include <time.h>

/* A vector that is wider than the processor's would be kept in memory. */
#ifndef BYTES
#error "compile with -DBYTES=16, 32 or 64"
#endif

typedef float Row __attribute__((vector_size(BYTES)));

enum { LANES = BYTES / sizeof(float), CHAINS = 12, STEPS = 20000000, ROUNDS = 5 };

int main(int count, char **arguments) {
  (void)arguments;
  Row sums[CHAINS];
  Row factor = (Row){0} + 0.5f / count;
  for (int c = 0; c < CHAINS; c++) {
    sums[c] = factor + (float)c;
  }
  double best = 0;
  for (int round = 0; round < ROUNDS; round++) {
    clock_t start = clock();
    for (int step = 0; step < STEPS; step++) {
#pragma GCC unroll CHAINS
      for (int c = 0; c < CHAINS; c++) {
        sums[c] = sums[c] * factor + factor;
      }
    }
    double speed = 1e-9 * LANES * CHAINS * STEPS * CLOCKS_PER_SEC / (clock() - start);
    best = speed > best ? speed : best;
  }
  float checksum = 0;
  for (int c = 0; c < CHAINS; c++) {
    for (int lane = 0; lane < LANES; lane++) {
      checksum += sums[c][lane];
    }
  }
  printf("%.1f %g\n", best, checksum);
  return 0;
}
