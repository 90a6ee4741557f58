package io.sonant.internal.compute.cuda;

import static io.sonant.internal.compute.cuda.device.DeviceStream.at;

import io.sonant.internal.compute.cuda.device.BatchedFft;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Kernel;
import jcuda.driver.CUdeviceptr;

/** The scratch memory of one launch of a {@link CudaFilter}, and the steps for a chunk of its frames. */
final class FilterPipeline {
    /**
     * A launch's input on the device.
     *
     * @param samples [channels][length]
     * @param logPower [frames][bins]
     * @param starts [frames]: each segment's first sample
     * @param offsets [frames]: that sample's position after the frame's centre
     */
    record Input(CUdeviceptr samples, int length, CUdeviceptr logPower, CUdeviceptr starts, CUdeviceptr offsets) {}

    private final DeviceStream stream;
    private final CudaFilter shape;
    private final Input input;
    private final BatchedFft shortFft;
    private final BatchedFft longFft;
    private final CUdeviceptr shortSignals;
    private final CUdeviceptr signals;
    private final CUdeviceptr spectra;
    private final CUdeviceptr responses;

    FilterPipeline(DeviceStream stream, CudaFilter shape, Input input, int frames) {
        this.stream = stream;
        this.shape = shape;
        this.input = input;
        longFft = stream.fft(shape.fftSize(), frames);
        shortFft = stream.fft(shape.taps(), longFft.rows());
        shortSignals = shortFft.newSignals();
        signals = longFft.newSignals();
        spectra = longFft.newSpectra();
        responses = longFft.newSpectra();
    }

    int chunkRows() {
        return longFft.rows();
    }

    /** Turns log power into the spectra of the padded minimum-phase responses. */
    void makeResponses(int first, int rows) {
        int bins = shape.bins();
        CUdeviceptr logPower = at(input.logPower(), (long) first * bins);
        stream.run(Kernel.FILTER_LOG_SPECTRA, Kernel.blocksFor((long) rows * bins), logPower, rows, bins, spectra);
        shortFft.inverse(spectra, rows, shortSignals);
        stream.run(Kernel.FILTER_FOLD, rows, rows, shape.taps(), shortSignals);
        shortFft.forward(shortSignals, rows, spectra);
        stream.run(Kernel.FILTER_MINIMUM_PHASE, rows, logPower, rows, bins, spectra);
        shortFft.inverse(spectra, rows, shortSignals);
        stream.run(Kernel.FILTER_PAD_RESPONSES, rows, shortSignals, rows, shape.taps(), shape.fftSize(), signals);
        longFft.forward(signals, rows, responses);
    }

    /** Puts one channel's segments through the responses, and adds the results to its output. */
    void convolve(int first, int rows, int channel, CUdeviceptr output) {
        int size = shape.fftSize();
        int bins = size / 2 + 1;
        CUdeviceptr samples = at(input.samples(), (long) channel * input.length());
        CUdeviceptr starts = at(input.starts(), first);
        CUdeviceptr offsets = at(input.offsets(), first);
        stream.run(
                Kernel.FILTER_SEGMENTS,
                rows,
                samples,
                starts,
                offsets,
                rows,
                shape.segment(),
                size,
                shape.hop(),
                signals);
        longFft.forward(signals, rows, spectra);
        stream.run(Kernel.FILTER_PRODUCT, Kernel.blocksFor((long) rows * bins), responses, rows, bins, spectra);
        longFft.inverse(spectra, rows, signals);
        int blocks = Kernel.blocksFor((long) (rows * shape.hop()) + shape.ringing());
        stream.run(Kernel.FILTER_OVERLAP_ADD, blocks, signals, starts, rows, shape.ringing(), size, output);
    }
}
