package io.sonant.internal.pitch;

import io.sonant.bench.pitch.Take;

/** A take as the tracker has it before any network runs, with its labels. */
record Example(StepLevels levels, float[] hz, boolean exact) {
    static Example of(Take take) {
        int steps = take.hz().length;
        Band band = new Decimator(take.signal()).read(0, steps);
        BandLevels loudness = new BandLevels(steps);
        loudness.measure(band, 0, steps);
        return new Example(new StepLevels(band, loudness), take.hz(), take.exact());
    }
}
