// The cepstral least-squares fits. CepstrumBatch has the equations.
#include "common.cuh"

struct System {
    int order;
    float ridge;
    int input;   // where its 2 order + 1 moments start, which its projections follow
    int output;  // where its cepstrum starts
};

// CpuCepstra's recursion, with a block of one warp for each system: its steps are short and each waits for the last, so
// a wider block would only wait at barriers. Needs 6 (order + 1) floats of shared memory. A system that fails gets values
// that are not finite.
KERNEL cepstrum_recursion(const System* __restrict__ systems, int count, const float* __restrict__ inputs,
                          float* __restrict__ cepstra) {
    const int lane = threadIdx.x;
    for (int number = blockIdx.x; number < count; number += gridDim.x) {
        const System system = load_uniform(systems + number);
        const int order = system.order;
        float* m = dynamic_shared();
        float* b = m + 2 * order + 1;
        float* a = b + order + 1;
        float* c = a + 2 * order + 1;
        __syncwarp();
        for (int i = lane; i < 3 * order + 2; i += WARP) {
            m[i] = inputs[system.input + i];
            a[i] = i == 0 ? 1.0f : 0.0f;  // The predictor, and the cepstrum after it.
        }
        __syncwarp();
        float error = m[0] + system.ridge;
        if (lane == 0) {
            c[0] = b[0] / error;
        }
        // Each update also takes this lane's share of the inner product that the next step needs.
        float predicted = lane == 0 && order > 0 ? m[1] : 0.0f;
        float reached = lane == 0 && order > 0 ? c[0] * m[1] : 0.0f;

        // After the last step the sums read b[0] as a moment, and are not used.
        for (int k = 1; k <= 2 * order; k++) {
            const float reflection = -reduce_warp(predicted, Sum()) / error;
            error *= 1.0f - reflection * reflection;
            predicted = 0.0f;
            for (int i = lane; 2 * i <= k; i += WARP) {
                const float low = a[i] + reflection * a[k - i];
                const float high = a[k - i] + reflection * a[i];
                a[i] = low;
                a[k - i] = high;
                predicted += low * m[k + 1 - i] + (2 * i < k ? high * m[i + 1] : 0.0f);
            }
            __syncwarp();
            if (k % 2 == 0) {
                const int n = k / 2;
                const float gain = (b[n] - reduce_warp(reached, Sum())) / error;
                reached = 0.0f;
                for (int j = lane; j <= n; j += WARP) {
                    c[j] += gain * (a[n + j] + a[n - j]);
                    reached += c[j] * (m[n + 1 - j] + (j > 0 ? m[n + 1 + j] : 0.0f));
                }
                __syncwarp();
            }
        }
        for (int n = lane; n <= order; n += WARP) {
            cepstra[system.output + n] = c[n];
        }
    }
}


// Expands each system's 2 size - 1 moments to a column-major matrix. A batch has one size, so the identity pads a
// system of a lower order. A warp writes one column at a time. Also writes the tables of pointers that cuBLAS takes.
KERNEL cepstrum_systems(const float* __restrict__ moments, const int* __restrict__ orders,
                        const float* __restrict__ ridges, int systems, int size, float* matrices, float* vectors,
                        float** __restrict__ matrix_table, float** __restrict__ vector_table) {
    const int lane = threadIdx.x % WARP;
    const int warps = BLOCK / WARP;
    const int columns = systems * size;
    for (int column = blockIdx.x * warps + threadIdx.x / WARP; column < columns; column += gridDim.x * warps) {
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
