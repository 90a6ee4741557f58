package io.sonant.internal.compute.cuda.device;

import static io.sonant.internal.compute.cuda.device.CudaFailure.driver;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT;

import io.sonant.data.BackendException;
import io.sonant.internal.compute.cuda.setup.CudaSetup;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import java.nio.charset.StandardCharsets;
import jcuda.CudaException;
import jcuda.driver.CUdevice;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/**
 * A device as the driver lists it. Listing makes no context and takes none of its memory.
 *
 * @param capability the compute capability times ten
 */
public record Gpu(int number, CUdevice handle, String name, int capability, int multiprocessors, long totalBytes) {
    /** NVRTC 11.8 writes PTX 7.8, which older drivers refuse. */
    private static final int OLDEST_DRIVER = 11080;

    /** The number of GPUs, at least one. Starts the driver. */
    public static int count() {
        NativeLibrary.DRIVER.load();
        int[] value = new int[1];
        try {
            int version = driverVersion();
            if (version < OLDEST_DRIVER) {
                throw new BackendException("the NVIDIA driver supports only CUDA " + version / 1000 + "."
                        + version % 1000 / 10 + ", not 11.8; " + CudaSetup.DRIVER_REMEDY);
            }
            int status = JCudaDriver.cuInit(0);
            if (status != CUresult.CUDA_ERROR_NO_DEVICE) {
                driver("cuInit", status);
                driver("cuDeviceGetCount", JCudaDriver.cuDeviceGetCount(value));
            }
        } catch (CudaFailure | CudaException e) {
            throw new BackendException(
                    "the NVIDIA driver does not start (" + e.getMessage()
                            + "); check it with nvidia-smi, and restart the machine if it was just updated",
                    e);
        }
        if (value[0] == 0) {
            throw new BackendException("the NVIDIA driver sees no GPU; check nvidia-smi and CUDA_VISIBLE_DEVICES");
        }
        return value[0];
    }

    /** The newest CUDA that the loaded driver supports: 11080 for 11.8. */
    public static int driverVersion() {
        int[] version = new int[1];
        driver("cuDriverGetVersion", JCudaDriver.cuDriverGetVersion(version));
        return version[0];
    }

    public static Gpu numbered(int number) {
        int count = count();
        if (number >= count) {
            throw new BackendException("there is no GPU " + number + "; "
                    + (count == 1 ? "the only one is 0" : "choose one from 0 to " + (count - 1)));
        }
        CUdevice handle = new CUdevice();
        driver("cuDeviceGet", JCudaDriver.cuDeviceGet(handle, number));
        byte[] name = new byte[256];
        driver("cuDeviceGetName", JCudaDriver.cuDeviceGetName(name, name.length - 1, handle));
        String padded = new String(name, StandardCharsets.UTF_8);
        long[] bytes = new long[1];
        driver("cuDeviceTotalMem", JCudaDriver.cuDeviceTotalMem(bytes, handle));
        return new Gpu(
                number,
                handle,
                padded.substring(0, padded.indexOf(0)),
                10 * attribute(handle, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
                        + attribute(handle, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR),
                attribute(handle, CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT),
                bytes[0]);
    }

    /** Whether this is the test fixture under {@code ci/}, whose times mean nothing. */
    public boolean isEmulated() {
        return name.contains("Emulated");
    }

    public String description() {
        return name + ", compute capability " + capability / 10 + "." + capability % 10 + ", " + multiprocessors
                + " multiprocessors, " + (totalBytes >> 20) + " MiB";
    }

    private static int attribute(CUdevice handle, int attribute) {
        int[] value = new int[1];
        driver("cuDeviceGetAttribute", JCudaDriver.cuDeviceGetAttribute(value, attribute, handle));
        return value[0];
    }
}
