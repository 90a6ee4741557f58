package io.sonant.internal.compute.cuda.frames;

import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.compute.AperiodicityRequest.Run;
import io.sonant.internal.compute.CodedBands;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.NoiseBands;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.device.Grid;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.device.SharedFft;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import jcuda.driver.CUdeviceptr;

/**
 * An {@link AperiodicityRequest} on the device. Its windows fit shared memory at every sample rate.
 *
 * @param inBins whether the aperiodicity is wanted
 * @param coded whether its coding, bap, is wanted
 */
record CudaAperiodicity(int rate, int fftSize, boolean inBins, boolean coded)
        implements FrameStep<CudaAperiodicity.Runs> {
    /** The doubled sound and the three that are compared, with one word to spare for the small tables. */
    private static final int WORDS_PER_SAMPLE = 6;

    /** Each team of a kernel keeps five rows of complex sums, and the block keeps the edges; a row is a warp long. */
    private static final int SUM_WORDS = 5 * 2 * Kernel.WARP;

    /** A launch that takes any row of a run measures the whole run. */
    record Runs(List<Run> all) implements Plan {
        List<Run> within(int from, int to) {
            int first = 0;
            while (first < all.size()
                    && all.get(first).firstRow() + all.get(first).places().length <= from) {
                first++;
            }
            int end = first;
            while (end < all.size() && all.get(end).firstRow() < to) {
                end++;
            }
            return all.subList(first, end);
        }

        @Override
        public SoundRange sound(int from, int to) {
            int reach = AperiodicityRequest.HALF_BAND_TAPS / 2 + 1;
            SoundRange range = SoundRange.NONE;
            for (Run run : within(from, to)) {
                range = range.join(new SoundRange(run.start() - reach, run.start() + run.length() + reach));
            }
            return range;
        }

        @Override
        public long bytes(int from, int to) {
            long words = 2L * (to - from);
            for (Run run : within(from, to)) {
                words += (long) WORDS_PER_SAMPLE * run.length();
            }
            return Float.BYTES * words;
        }
    }

    @Override
    public Map<FrameArray, Integer> columns() {
        Map<FrameArray, Integer> columns = new EnumMap<>(FrameArray.class);
        if (inBins) {
            columns.put(FrameArray.APERIODICITY, fftSize / 2 + 1);
        }
        if (coded) {
            columns.put(FrameArray.BAP, CodedBands.count(rate));
        }
        return columns;
    }

    @Override
    public Runs plan(FrameBatch batch) {
        return new Runs(Objects.requireNonNull(batch.aperiodicity()).runs());
    }

    @Override
    public void queue(FrameLaunch launch, List<Part<Runs>> parts) {
        DeviceStream stream = launch.stream();
        NoiseBands bands = NoiseBands.forLevels(rate);
        RunTables tables = new RunTables(rate, parts);
        CUdeviceptr levels = stream.allocate(Math.max(1L, (long) tables.windows() * bands.count()));
        if (tables.windows() > 0) {
            measure(launch, tables, bands, levels);
        }
        double[] codedPlaces = CodedBands.places(rate, fftSize);
        CUdeviceptr middles = stream.upload((long) bands.count() + codedPlaces.length, bytes -> {
            for (int band = 0; band < bands.count(); band++) {
                bytes.putInt(bands.middleBin(band, fftSize));
            }
            for (double place : codedPlaces) {
                bytes.putFloat((float) place);
            }
        });
        // An array that is not wanted has no columns, so any pointer stands for it.
        stream.run(
                Kernel.APERIODICITY_ROWS,
                Kernel.blocksFor((long) Kernel.WARP * launch.rows()),
                levels,
                tables.uploadPlaces(stream, launch.rows()),
                launch.rows(),
                bands.count(),
                middles,
                inBins ? fftSize / 2 + 1 : 0,
                inBins ? launch.array(FrameArray.APERIODICITY) : levels,
                DeviceStream.at(middles, bands.count()),
                coded ? codedPlaces.length : 0,
                coded ? launch.array(FrameArray.BAP) : levels);
    }

    private void measure(FrameLaunch launch, RunTables tables, NoiseBands bands, CUdeviceptr levels) {
        DeviceStream stream = launch.stream();
        int spacing = AperiodicityRequest.knotSpacing(rate);
        long length = (long) tables.knots() * spacing;
        CUdeviceptr wholes = stream.allocate(length);
        CUdeviceptr halves = stream.allocate(length);
        CUdeviceptr samples = stream.allocate(length);
        CUdeviceptr previous = stream.allocate(length);
        CUdeviceptr next = stream.allocate(length);
        CUdeviceptr measured = stream.allocate(2L * tables.knots());
        CUdeviceptr tiles = tables.uploadTiles(stream);
        CUdeviceptr guesses = tables.uploadGuesses(stream);
        CUdeviceptr taps = stream.upload(
                AperiodicityRequest.HALF_BAND_TAPS,
                bytes -> bytes.asFloatBuffer().put(AperiodicityRequest.halfBand()));
        Consumer<Boolean> align = corrected -> stream.run(
                Kernel.APERIODICITY_ALIGN,
                Grid.of(tables.tiles()).plusShared(tables.mostKnots()),
                wholes,
                halves,
                tiles,
                tables.tiles(),
                spacing,
                guesses,
                corrected,
                measured,
                (float) AperiodicityRequest.MAX_CORRECTION,
                previous,
                next);

        stream.run(
                Kernel.APERIODICITY_DOUBLE,
                tables.tiles(),
                launch.sound(),
                tiles,
                tables.tiles(),
                spacing,
                AperiodicityRequest.PRE_EMPHASIS,
                taps,
                wholes,
                halves,
                samples);
        align.accept(false);
        runOnBands(
                stream,
                Kernel.APERIODICITY_LAGS,
                NoiseBands.forLags(rate),
                tables.knots(),
                samples,
                next,
                guesses,
                spacing,
                measured);
        align.accept(true);
        runOnBands(
                stream,
                Kernel.APERIODICITY_LEVELS,
                bands,
                tables.windows(),
                previous,
                samples,
                next,
                tables.uploadWindows(stream),
                levels);
    }

    /** Queues a kernel that takes the description of its bands and its number of windows after its own arguments. */
    private static void runOnBands(DeviceStream stream, Kernel kernel, NoiseBands bands, int windows, Object... own) {
        int teams = SharedFft.teams(bands.fftSize());
        Grid grid = SharedFft.grid(bands.fftSize(), (windows - 1) / teams + 1);
        CUdeviceptr edges =
                stream.upload(bands.count() + 1L, bytes -> bytes.asIntBuffer().put(bands.edges()));
        List<Object> arguments = new ArrayList<>(List.of(own));
        Collections.addAll(
                arguments,
                bands.fftSize(),
                bands.windowLength(),
                edges,
                bands.count(),
                (float) bands.freedomPerBin(),
                windows);
        stream.run(kernel, grid.plusShared(Kernel.WARP + teams * SUM_WORDS), arguments.toArray());
    }
}
