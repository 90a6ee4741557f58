// A whole Network, which has the equation. Its input and output are [rows][channels][stride], and the planes between
// its layers never leave the chip.
#include "common.cuh"

// Offsets are in words: `source` from the description's start, and the others in shared memory.
struct Layer {
    int taps;
    int outputs;
    int width;      // the outputs, rounded up to 1, 8, 16 or 32
    int ahead;      // the rows by which it runs ahead of the last layer
    int behind;     // the rows before a tile that later layers read of it
    int source;     // of its [taps + 1][width] weights and then its [taps] of Tap
    int table;      // where those go
    int ring;       // where its results go, as [ring_rows][outputs][stride]
    int ring_rows;
};

struct Tap {
    int channel, row, column;
};

// A block has a thread for each column from `column` on, and keeps those from `first_own` to before `end_own`. The
// others are what later layers read beside them. The network computes from `first_column` to before `end_column`.
struct Tile {
    int first_row, end_row;
    int column, first_own, end_own;
    int first_column, end_column;
};

// One column of a layer. `read` gives the input of a tap, and `write` takes an output.
template <int WIDTH, class Read, class Write>
__device__ inline void convolve(const Layer& layer, const float* weights, bool inside, Read read, Write write) {
    float sums[WIDTH] = {};
    if (inside) {
#pragma unroll
        for (int o = 0; o < WIDTH; o++) {
            sums[o] = weights[layer.taps * WIDTH + o];
        }
#pragma unroll(WIDTH > 8 ? 2 : 4)
        for (int j = 0; j < layer.taps; j++) {
            const float x = read(j);
            if constexpr (WIDTH == 1) {
                sums[0] = fmaf(x, weights[j], sums[0]);
            } else {
#pragma unroll
                for (int o = 0; o < WIDTH; o += 4) {
                    const float4 w = *reinterpret_cast<const float4*>(weights + j * WIDTH + o);
                    sums[o] = fmaf(x, w.x, sums[o]);
                    sums[o + 1] = fmaf(x, w.y, sums[o + 1]);
                    sums[o + 2] = fmaf(x, w.z, sums[o + 2]);
                    sums[o + 3] = fmaf(x, w.w, sums[o + 3]);
                }
            }
        }
    }
    __syncthreads();  // The results may take the place of the input.
#pragma unroll
    for (int o = 0; o < WIDTH; o++) {
        if (o < layer.outputs) {
            write(o, sums[o]);
        }
    }
}

template <class Read, class Write>
__device__ inline void convolve_any(const Layer& layer, const float* weights, bool inside, Read read, Write write) {
    if (layer.width == 32) {
        convolve<32>(layer, weights, inside, read, write);
    } else if (layer.width == 16) {
        convolve<16>(layer, weights, inside, read, write);
    } else if (layer.width == 8) {
        convolve<8>(layer, weights, inside, read, write);
    } else {
        convolve<1>(layer, weights, inside, read, write);
    }
}

// A block walks down a tile, and takes each row through all layers. The input has `before` and `after` more columns
// than the network computes, and counts as 0 beyond them. Shared memory starts with a place for each tap of a layer, and
// has the rings from `first_ring` to before `end_ring`. Where a tile has one row, layers may share a table and a ring.
extern "C" __global__ void __launch_bounds__(256)
    network_layers(const Layer* __restrict__ layers, int layer_count, int first_ring, int end_ring, int stride,
                   const Tile* __restrict__ tiles, int count, const float* __restrict__ input, int rows, int channels,
                   int input_stride, int before, int after, float* __restrict__ output, int output_stride) {
    float* shared = dynamic_shared();
    int2* places = reinterpret_cast<int2*>(shared);
    for (int i = first_ring + threadIdx.x; i < end_ring; i += blockDim.x) {
        shared[i] = 0.0f;
    }
    const Layer first = load_uniform(layers);
    for (int number = blockIdx.x; number < count; number += gridDim.x) {
        const Tile tile = load_uniform(tiles + number);
        const int column = tile.column + threadIdx.x;
        const bool inside = column >= tile.first_column && column < tile.end_column;
        const int first_step = tile.first_row - first.behind - first.ahead;
#pragma unroll 1
        for (int step = first_step; step < tile.end_row; step++) {
            Layer earlier = first;
#pragma unroll 1
            for (int index = 0; index < layer_count; index++) {
                const Layer layer = load_uniform(layers + index);
                const int row = step + layer.ahead;
                if (row < tile.first_row - layer.behind) {
                    break;
                }
                float* weights = shared + layer.table;
                const int weight_count = (layer.taps + 1) * layer.width;
                const Tap* taps = reinterpret_cast<const Tap*>(weights + weight_count);
                __syncthreads();
                if (row == tile.first_row - layer.behind) {
                    for (int i = threadIdx.x; i < weight_count + 3 * layer.taps; i += blockDim.x) {
                        weights[i] = reinterpret_cast<const float*>(layers)[layer.source + i];
                    }
                    __syncthreads();
                }
                // Rows are counted from the tile's first step, so that none is negative.
                for (int j = threadIdx.x; j < layer.taps; j += blockDim.x) {
                    const Tap tap = taps[j];
                    const int read_row = row + tap.row;
                    const int place = index == 0 ? (min(max(read_row, 0), rows - 1) * channels + tap.channel) * input_stride + before
                                                 : earlier.ring + ((read_row - first_step) % earlier.ring_rows * earlier.outputs + tap.channel) * stride;
                    places[j] = make_int2(place + tap.column, tap.column);
                }
                __syncthreads();

                const bool is_last = index == layer_count - 1;
                const bool is_own = column >= tile.first_own && column < tile.end_own;
                float* kept = shared + layer.ring + (row - first_step) % layer.ring_rows * layer.outputs * stride + threadIdx.x;
                const auto write = [&](int o, float sum) {
                    if (!is_last) {
                        kept[o * stride] = fmaxf(sum, 0.0f);
                    } else if (is_own) {
                        row_of(output, row * layer.outputs + o, output_stride)[column] = sum;
                    }
                };
                if (index == 0) {
                    const int from_start = column - (tile.first_column - before);
                    const unsigned readable = tile.end_column + after - (tile.first_column - before);
                    convolve_any(layer, weights, inside, [&](int j) {
                        const int2 place = places[j];
                        return static_cast<unsigned>(from_start + place.y) < readable ? input[place.x + column] : 0.0f;
                    }, write);
                } else {
                    const float* own = shared + threadIdx.x;
                    convolve_any(layer, weights, inside, [&](int j) { return own[places[j].x]; }, write);
                }
                earlier = layer;
            }
        }
    }
}
