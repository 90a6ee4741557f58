package io.sonant.internal.compute.pitch;

/**
 * A track on the tracker's own steps of 5 ms.
 *
 * @param hz F0, or 0 where unvoiced
 * @param chances how likely it is that a voice has the pitch that was examined
 */
@SuppressWarnings("ArrayRecordComponent")
public record StepTrack(float[] hz, float[] chances) {
    /** F0 is linear between two voiced steps. At an edge of voicing, or a leap, the nearer step holds. */
    public double hzAt(double position) {
        int before = Math.min((int) position, hz.length - 1);
        int after = Math.min(before + 1, hz.length - 1);
        double fraction = position - before;
        double nearer = hz[fraction < 0.5 ? before : after];
        double change = (double) hz[after] - hz[before];
        return Math.abs(change) < 0.25 * nearer ? hz[before] + fraction * change : nearer;
    }

    public float chanceAt(double position) {
        int before = Math.min((int) position, hz.length - 1);
        int after = Math.min(before + 1, hz.length - 1);
        return chances[before] + (float) (position - before) * (chances[after] - chances[before]);
    }
}
