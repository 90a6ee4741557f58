package io.sonant.internal.compute.cuda.frames;

import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.dsp.batch.LogCoding;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import jcuda.driver.CUdeviceptr;

/** Codes the envelopes that an earlier step has left on the device. */
record CudaMelCepstrum(LogCoding coding) implements FrameStep<FrameStep.Plan> {
    private static final int TILE_ROWS = 64;
    private static final int TILE_COEFFICIENTS = 32;

    @Override
    public Map<FrameArray, Integer> columns() {
        return Map.of(FrameArray.MCEP, coding.size());
    }

    @Override
    public Plan plan(FrameBatch batch) {
        return new Plan() {}; // The matrix stays on the device, and is no larger than a few dozen of its rows.
    }

    @Override
    public void queue(FrameLaunch launch, List<Part<Plan>> parts) {
        FloatBuffer analysis = coding.analysis();
        CUdeviceptr matrix = launch.stream()
                .uploadOnce(
                        coding,
                        analysis.remaining(),
                        bytes -> bytes.asFloatBuffer().put(analysis));
        int tiles = ((launch.rows() - 1) / TILE_ROWS + 1) * ((coding.size() - 1) / TILE_COEFFICIENTS + 1);
        launch.stream()
                .run(
                        Kernel.CODING_ENCODE,
                        tiles,
                        launch.array(FrameArray.ENVELOPE),
                        launch.rows(),
                        coding.bins(),
                        matrix,
                        coding.size(),
                        launch.array(FrameArray.MCEP));
    }
}
