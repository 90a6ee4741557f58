// A LogCoding's way from spectra to codes, such as mel-cepstra: a matrix product that takes the logarithm as it loads.
#include "common.cuh"

constexpr int TILE_ROWS = 64;
constexpr int TILE_COEFFICIENTS = 32;

// A thread sums SHARE rows by SHARE coefficients, so each value from shared memory serves SHARE sums.
constexpr int SHARE = 4;
constexpr int ACROSS = TILE_COEFFICIENTS / SHARE;
constexpr int DOWN = TILE_ROWS / SHARE;
static_assert(ACROSS * DOWN == BLOCK, "a block covers a tile");

// codes[rows][size] from spectra[rows][bins] and matrix[size][bins]. A block takes a tile of the codes at a time.
// Unless it is told that four blocks on a multiprocessor are enough, ptxas spills registers to fit more.
extern "C" __global__ void __launch_bounds__(BLOCK, 4)
coding_encode(const float* __restrict__ spectra, int rows, int bins, const float* __restrict__ matrix, int size,
              float* __restrict__ codes) {
    // They are read four values at a time, and an odd number of fours puts neighbouring rows in different banks.
    __shared__ __align__(16) float logs[TILE_ROWS][WARP + 4], weights[TILE_COEFFICIENTS][WARP + 4];
    const int tiles_across = (size - 1) / TILE_COEFFICIENTS + 1;
    const int tiles = ((rows - 1) / TILE_ROWS + 1) * tiles_across;
    const int lane = threadIdx.x % WARP;
    const int across = threadIdx.x % ACROSS;
    const int down = threadIdx.x / ACROSS;
    for (int tile = blockIdx.x; tile < tiles; tile += gridDim.x) {
        const int first_row = tile / tiles_across * TILE_ROWS;
        const int first_coefficient = tile % tiles_across * TILE_COEFFICIENTS;
        float sums[SHARE][SHARE] = {};
        for (int first_bin = 0; first_bin < bins; first_bin += WARP) {
            const int bin = first_bin + lane;
            __syncthreads();
#pragma unroll 4
            for (int i = threadIdx.x / WARP; i < TILE_ROWS; i += BLOCK / WARP) {
                const bool inside = first_row + i < rows && bin < bins;
                logs[i][lane] = inside ? __logf(fmaxf(row_of(spectra, first_row + i, bins)[bin], FLOAT_MIN_NORMAL)) : 0.0f;
            }
#pragma unroll 4
            for (int j = threadIdx.x / WARP; j < TILE_COEFFICIENTS; j += BLOCK / WARP) {
                const bool inside = first_coefficient + j < size && bin < bins;
                weights[j][lane] = inside ? row_of(matrix, first_coefficient + j, bins)[bin] : 0.0f;
            }
            __syncthreads();
#pragma unroll 1
            for (int k = 0; k < WARP; k += 4) {
#pragma unroll
                for (int i = 0; i < SHARE; i++) {
#pragma unroll
                    for (int j = 0; j < SHARE; j++) {
                        const float4 a = *reinterpret_cast<const float4*>(&logs[down + i * DOWN][k]);
                        const float4 b = *reinterpret_cast<const float4*>(&weights[across + j * ACROSS][k]);
                        sums[i][j] = fmaf(a.w, b.w, fmaf(a.z, b.z, fmaf(a.y, b.y, fmaf(a.x, b.x, sums[i][j]))));
                    }
                }
            }
        }
#pragma unroll
        for (int i = 0; i < SHARE; i++) {
#pragma unroll
            for (int j = 0; j < SHARE; j++) {
                const int row = first_row + down + i * DOWN;
                const int coefficient = first_coefficient + across + j * ACROSS;
                if (row < rows && coefficient < size) {
                    row_of(codes, row, size)[coefficient] = sums[i][j];
                }
            }
        }
    }
}
