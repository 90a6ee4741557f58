package io.sonant.internal.cross;

/** Takes the bins of a voice's envelope to the mean power in each of its {@link EnvelopeBands}. */
final class BandPool {
    private static final double LEVEL_FROM_HZ = 250;

    /** Recorders and resamplers cut the last part of the band off. */
    private static final double USABLE_SHARE = 0.95;

    /** As far up as both the voice and the carrier reach. */
    final EnvelopeBands bands;

    /** The least size that holds three of the longest periods, and has a bin in every band. */
    final int fftSize;

    private final int[] firstBins;
    private final int firstLevelBin;

    BandPool(int rate, double lowestHz, int carrierRate) {
        bands = new EnvelopeBands(Math.min(USABLE_SHARE * rate, carrierRate) / 2);
        fftSize =
                Integer.highestOneBit((int) Math.max(rate / EnvelopeBands.LEAST_STEP_HZ, 3 * rate / lowestHz + 1)) * 2;
        firstBins = new int[bands.count() + 1];
        for (int band = 1; band < firstBins.length; band++) {
            int bin = (int) Math.ceil(bands.edge(band) * fftSize / rate);
            firstBins[band] = Math.max(bin, firstBins[band - 1] + 1);
        }
        firstLevelBin = firstBins[bands.countUpTo(LEVEL_FROM_HZ)];
    }

    /** Writes the mean power of one frame's bands, and returns its level: the log power without the lowest bands, where hum and DC are. */
    float pool(float[] power, int frameStart, float[] means, int offset) {
        double total = 0;
        for (int band = 0; band + 1 < firstBins.length; band++) {
            float sum = 0;
            for (int bin = firstBins[band]; bin < firstBins[band + 1]; bin++) {
                sum += power[frameStart + bin];
            }
            means[offset + band] = sum / (firstBins[band + 1] - firstBins[band]);
            total += firstBins[band] >= firstLevelBin ? sum : 0;
        }
        return (float) Math.log(total);
    }
}
