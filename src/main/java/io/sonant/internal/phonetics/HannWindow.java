package io.sonant.internal.phonetics;

/** The window cos^2(pi (n - center) / length), which need not start or end on a sample. */
final class HannWindow {
    private HannWindow() {}

    /** Its values at n = 0 to {@code count - 1}. They are 0 further than length / 2 from the centre. */
    static float[] of(double center, double length, int count) {
        float[] window = new float[count];
        int first = (int) Math.max(0, Math.ceil(center - length / 2));
        int last = (int) Math.min(count - 1, center + length / 2);
        double step = 2 * Math.PI / length;
        double twoCos = 2 * Math.cos(step);
        double before = Math.cos(step * (first - 1 - center));
        double cosine = Math.cos(step * (first - center));
        for (int n = first; n <= last; n++) {
            window[n] = (float) (0.5 + 0.5 * cosine);
            double next = twoCos * cosine - before;
            before = cosine;
            cosine = next;
        }
        return window;
    }
}
