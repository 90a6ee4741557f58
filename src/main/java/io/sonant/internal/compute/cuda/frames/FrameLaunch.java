package io.sonant.internal.compute.cuda.frames;

import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import java.util.Map;
import java.util.Objects;
import jcuda.driver.CUdeviceptr;

/**
 * What the steps of one launch share on the device.
 *
 * @param rows the frames of all parts
 * @param sound the sound of all parts, one after the other
 * @param arrays [rows][columns] of every array that a step writes, whether or not it is to come down
 */
record FrameLaunch(DeviceStream stream, int rows, CUdeviceptr sound, Map<FrameArray, CUdeviceptr> arrays) {
    CUdeviceptr array(FrameArray array) {
        return Objects.requireNonNull(arrays.get(array), array.name());
    }
}
