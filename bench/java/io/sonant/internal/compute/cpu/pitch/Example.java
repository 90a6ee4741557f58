package io.sonant.internal.compute.cpu.pitch;

import io.sonant.bench.pitch.Take;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.BandLevels;
import io.sonant.internal.compute.pitch.Decimator;
import io.sonant.internal.compute.pitch.StepLevels;

/** A take as the tracker has it before any network runs, with its labels. */
record Example(StepLevels levels, float[] hz, boolean exact) {
    static Example of(Take take) {
        int steps = take.hz().length;
        Band band = CpuBand.compute(Decimator.of(Take.RATE).read(take.signal(), 0, steps));
        BandLevels loudness = new BandLevels(steps);
        loudness.measure(band, 0, steps);
        return new Example(new StepLevels(band, loudness), take.hz(), take.exact());
    }
}
