package io.sonant.internal.pitch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class F0ContoursTest {
    private final List<String> warnings = new ArrayList<>();

    @Test
    void logF0IsJoinedAcrossPausesAndHeldAtTheEnds() {
        Recording recording = recording(0, 0, 100, 0, 0, 800, 400, 0);

        double[] expected = DoubleStream.of(100, 100, 100, 200, 400, 800, 400, 400)
                .map(Math::log)
                .toArray();
        float[] logs = F0Contours.logHz(recording, warnings::add);
        assertThat(IntStream.range(0, logs.length).mapToDouble(i -> logs[i]).toArray())
                .containsExactly(expected, within(1e-6));
        assertThat(F0Contours.voiced(recording)).containsExactly(0, 0, 1, 0, 0, 1, 1, 0);
        assertThat(warnings).isEmpty();
    }

    @Test
    void withNoVoicedFrameLogF0IsZeroAndWarns() {
        assertThat(F0Contours.logHz(recording(0, 0, 0), warnings::add)).containsExactly(0, 0, 0);
        assertThat(warnings).singleElement().asString().contains("no frame is voiced");
    }

    private static Recording recording(double... hz) {
        int samples = 80 * (hz.length - 1);
        return new Recording(
                Signal.of(new float[samples], 16_000),
                F0Track.ofFrames(hz, 0.005),
                FrameGrid.ofSamples(16_000, samples, 80),
                1024);
    }
}
