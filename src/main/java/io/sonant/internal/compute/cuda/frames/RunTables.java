package io.sonant.internal.compute.cuda.frames;

import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.compute.AperiodicityRequest.Run;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import jcuda.driver.CUdeviceptr;

/** The voiced runs of one launch, laid out one after the other, as the tables that {@code aperiodicity.cu} reads. */
final class RunTables {
    private static final int TILE = 864;

    private final List<Placed> runs = new ArrayList<>();
    private final int rate;
    private final int spacing;
    private int tiles;
    private int knots;
    private int windows;
    private int mostKnots;

    /** A run with the numbers that its first knot and window have in the launch. */
    private record Placed(Run run, FrameStep.Part<CudaAperiodicity.Runs> part, int knot, int window) {}

    RunTables(int rate, List<FrameStep.Part<CudaAperiodicity.Runs>> parts) {
        this.rate = rate;
        spacing = AperiodicityRequest.knotSpacing(rate);
        for (FrameStep.Part<CudaAperiodicity.Runs> part : parts) {
            for (Run run : part.plan().within(part.from(), part.to())) {
                runs.add(new Placed(run, part, knots, windows));
                tiles += (run.length() - 1) / TILE + 1;
                knots += run.lags().length + 1; // One more makes room for the samples after the last.
                windows += run.centers().length;
                mostKnots = Math.max(mostKnots, run.lags().length);
            }
        }
    }

    int tiles() {
        return tiles;
    }

    int knots() {
        return knots;
    }

    int windows() {
        return windows;
    }

    /** The knots of the longest run. */
    int mostKnots() {
        return mostKnots;
    }

    CUdeviceptr uploadTiles(DeviceStream stream) {
        return stream.upload(4L * tiles, bytes -> {
            for (Placed placed : runs) {
                for (int first = 0; first < placed.run.length(); first += TILE) {
                    bytes.putInt(placed.part.soundIndex(placed.run.start())).putInt(placed.knot);
                    bytes.putInt(placed.run.length()).putInt(first);
                }
            }
        });
    }

    /** The lags, with a minus sign where a knot is too near its run's end to be measured. */
    CUdeviceptr uploadGuesses(DeviceStream stream) {
        int edge = AperiodicityRequest.unmeasuredKnots(rate);
        return stream.upload(knots, bytes -> {
            for (Placed placed : runs) {
                double[] lags = placed.run.lags();
                for (int knot = 0; knot < lags.length; knot++) {
                    bytes.putFloat((float) (knot < edge || knot >= lags.length - edge ? -lags[knot] : lags[knot]));
                }
                bytes.putFloat(-1);
            }
        });
    }

    CUdeviceptr uploadWindows(DeviceStream stream) {
        return stream.upload(2L * windows, bytes -> {
            for (Placed placed : runs) {
                for (int window = 0; window < placed.run.centers().length; window++) {
                    bytes.putInt(placed.knot * spacing + placed.run.centers()[window]);
                    bytes.putFloat((float) placed.run.f0()[window]);
                }
            }
        });
    }

    CUdeviceptr uploadPlaces(DeviceStream stream, int rows) {
        return stream.upload(2L * rows, bytes -> {
            for (Placed placed : runs) {
                double[] places = placed.run.places();
                int firstRow = placed.run.firstRow();
                int from = Math.max(firstRow, placed.part.from());
                putUnvoicedUpTo(placed.part.firstRow() + from - placed.part.from(), bytes);
                for (int row = from; row < Math.min(firstRow + places.length, placed.part.to()); row++) {
                    int window = (int) places[row - firstRow];
                    bytes.putInt(placed.window + window).putFloat((float) (places[row - firstRow] - window));
                }
            }
            putUnvoicedUpTo(rows, bytes);
        });
    }

    private static void putUnvoicedUpTo(int row, ByteBuffer places) {
        while (places.position() < 2L * Float.BYTES * row) {
            places.putInt(-1).putFloat(0);
        }
    }
}
