package io.sonant.data;

/** Where the batched work runs. */
public enum BackendChoice {
    /** A GPU that passes a known-answer test, and otherwise the CPU. */
    AUTO,
    /** The CPU, with SIMD where the JVM offers it. */
    CPU,
    /** An NVIDIA GPU, or a {@link BackendException}: never the CPU instead. */
    CUDA
}
