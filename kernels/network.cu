// A layer of a Network, which has the equation. Planes are [rows][channels][stride].
#include "common.cuh"

constexpr int TILE_COLUMNS = 96;

// The outputs that a thread computes together, so that a tap's input is loaded once for them.
constexpr int GROUP = 4;

// Followed by [taps] of Tap, and by [taps + 1][groups * GROUP] weights.
struct Layer {
    int taps;
    int channels;
    int outputs;
    int least_row;  // the least shift of any tap
    int ring_rows;  // from that to the largest
    int least_column;
    int width;  // of the input that a tile's row reads
};

struct Tap {
    int row;    // in the ring, from the least
    int place;  // in that row, for the tile's first column
};

// Up to TILE_COLUMNS columns of some rows. The layer computes the columns from `first_column` to before `end_column`.
struct Tile {
    int first_row;
    int end_row;
    int column;
    int first_column;
    int end_column;
};

// A block walks down a tile, with the input rows that it needs in a ring in shared memory, so each is loaded once. It
// has TILE_COLUMNS threads for each of some groups. The input has `before` and `after` more columns than the layer
// computes, and counts as 0 beyond them and beyond its rows.
extern "C" __global__ void __launch_bounds__(4 * TILE_COLUMNS)
    network_layer(const Layer* __restrict__ description, const Tile* __restrict__ tiles, int count, int rows,
                  const float* __restrict__ input, int input_stride, int before, int after, int rectify,
                  float* __restrict__ output, int output_stride) {
    const Layer layer = load_uniform(description);
    const int groups = (layer.outputs + GROUP - 1) / GROUP;
    const int weight_count = (layer.taps + 1) * groups * GROUP;
    const int row_length = layer.channels * layer.width;
    float* weights = dynamic_shared();
    Tap* taps = reinterpret_cast<Tap*>(weights + weight_count);
    int* places = reinterpret_cast<int*>(taps + layer.taps);
    float* ring = reinterpret_cast<float*>(places + layer.taps);
    const int* words = reinterpret_cast<const int*>(description + 1);
    for (int i = threadIdx.x; i < 2 * layer.taps; i += blockDim.x) {
        reinterpret_cast<int*>(taps)[i] = words[i];
    }
    for (int i = threadIdx.x; i < weight_count; i += blockDim.x) {
        weights[i] = __int_as_float(words[2 * layer.taps + i]);
    }

    const int own_column = threadIdx.x % TILE_COLUMNS;
    for (int number = blockIdx.x; number < count; number += gridDim.x) {
        const Tile tile = load_uniform(tiles + number);
        for (int step = 0, row = tile.first_row - layer.ring_rows + 1; row < tile.end_row; step++, row++) {
            const int newest = tile.first_row + layer.least_row + step;
            float* slot = ring + step % layer.ring_rows * row_length;
            __syncthreads();
            for (int channel = threadIdx.x / WARP; channel < layer.channels; channel += blockDim.x / WARP) {
                for (int i = threadIdx.x % WARP; i < layer.width; i += WARP) {
                    const int column = tile.column + layer.least_column + i;
                    const bool inside = newest >= 0 && newest < rows && column >= tile.first_column - before &&
                                        column < tile.end_column + after;
                    slot[channel * layer.width + i] =
                        inside ? row_of(input, newest * layer.channels + channel, input_stride)[before + column] : 0.0f;
                }
            }
            for (int j = threadIdx.x; j < layer.taps; j += blockDim.x) {
                places[j] = (step + 1 + taps[j].row) % layer.ring_rows * row_length + taps[j].place;
            }
            __syncthreads();
            if (row < tile.first_row || tile.column + own_column >= tile.end_column) {
                continue;
            }
            for (int group = threadIdx.x / TILE_COLUMNS; group < groups; group += blockDim.x / TILE_COLUMNS) {
                const float4* own_weights = reinterpret_cast<const float4*>(weights) + group;
                const float4 bias = own_weights[layer.taps * groups];
                float sums[GROUP] = {bias.x, bias.y, bias.z, bias.w};
#pragma unroll 4
                for (int j = 0; j < layer.taps; j++) {
                    const float x = ring[places[j] + own_column];
                    const float4 w = own_weights[j * groups];
                    sums[0] = fmaf(x, w.x, sums[0]);
                    sums[1] = fmaf(x, w.y, sums[1]);
                    sums[2] = fmaf(x, w.z, sums[2]);
                    sums[3] = fmaf(x, w.w, sums[3]);
                }
#pragma unroll
                for (int i = 0; i < GROUP; i++) {
                    if (GROUP * group + i < layer.outputs) {
                        row_of(output, row * layer.outputs + GROUP * group + i, output_stride)[tile.column + own_column] =
                            rectify ? fmaxf(sums[i], 0.0f) : sums[i];
                    }
                }
            }
        }
    }
}
