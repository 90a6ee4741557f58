package io.sonant.internal.pitch;

import io.sonant.internal.compute.Recording;
import java.util.Arrays;
import java.util.function.Consumer;

/** A recording's F0 in the forms that models are trained on, with one value for each frame. */
public final class F0Contours {
    private F0Contours() {}

    /** In Hz, 0 where unvoiced. */
    public static float[] hz(Recording recording) {
        float[] hz = new float[recording.grid().frames()];
        for (int i = 0; i < hz.length; i++) {
            hz[i] = (float) recording.frameF0(i);
        }
        return hz;
    }

    /** 1 where voiced, and otherwise 0. */
    public static float[] voiced(Recording recording) {
        float[] values = hz(recording);
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.signum(values[i]);
        }
        return values;
    }

    /** The natural logarithm, joined by straight lines across unvoiced frames and held beyond the outer voiced ones. */
    public static float[] logHz(Recording recording, Consumer<String> warnings) {
        float[] hz = hz(recording);
        float[] logs = new float[hz.length];
        int last = -1;
        for (int i = 0; i < hz.length; i++) {
            if (hz[i] > 0) {
                double to = Math.log(hz[i]);
                double step = last < 0 ? 0 : (to - Math.log(hz[last])) / (i - last);
                for (int between = last + 1; between <= i; between++) {
                    logs[between] = (float) (to - step * (i - between));
                }
                last = i;
            }
        }
        if (last < 0) {
            warnings.accept("no frame is voiced, so lf0 is 0 throughout; keep this recording out of its statistics");
        } else {
            Arrays.fill(logs, last, logs.length, logs[last]);
        }
        return logs;
    }
}
