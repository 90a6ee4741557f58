// The normal equations of cepstral fits, laid out for cuBLAS's batched solver. CepstrumBatch has the equations.
#include "common.cuh"

// Expands each system's 2 size - 1 moments to a column-major matrix. A batch has one size, so the identity pads a
// system of a lower order. A warp writes one column at a time. Also writes the tables of pointers that cuBLAS takes.
KERNEL cepstrum_systems(const float* __restrict__ moments, const int* __restrict__ orders,
                        const float* __restrict__ ridges, int systems, int size, float* matrices, float* vectors,
                        float** __restrict__ matrix_table, float** __restrict__ vector_table) {
    const int lane = threadIdx.x % WARP;
    const int columns = systems * size;
    for (int column = blockIdx.x * WARPS + threadIdx.x / WARP; column < columns; column += gridDim.x * WARPS) {
        const int system = column / size;
        const int k = column % size;
        const int order = orders[system];
        const float diagonal = k <= order ? ridges[system] : 1.0f;
        const float* m = row_of(moments, system, 2 * size - 1);
        float* values = row_of(matrices, column, size);
        for (int n = lane; n < size; n += WARP) {
            float value = 0.0f;
            if (n <= order && k <= order) {
                value = k == 0 ? m[n] : m[abs(n - k)] + m[n + k];
            }
            values[n] = n == k ? value + diagonal : value;
        }
        if (k == 0 && lane == 0) {
            matrix_table[system] = values;
            vector_table[system] = row_of(vectors, system, size);
        }
    }
}
