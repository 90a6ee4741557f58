package io.sonant.internal.voice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Unit;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class F0SourceTest {
    private static final int RATE = 44100;
    private static final int LOW_HZ = 33;
    private static final Engine ENGINE = Engine.of(new CpuBackend(), 1);
    private static final AnalysisOptions OPTIONS =
            AnalysisOptions.builder().f0Min(50).build();

    @TempDir
    Path folder;

    /** Values so low may be MIDI notes, so the tracker hears the sound first, and with a higher cut-off. */
    @Test
    void aLowF0FileKeepsItsFundamental() throws IOException {
        Signal cleaned =
                new F0Source(tone(), withLowFile(), ENGINE).recording(w -> {}).signal();
        float[] second = new float[RATE];
        cleaned.read(RATE / 2, second, 0, RATE);
        double amplitude = 0;
        for (int n = 0; n < RATE; n++) {
            amplitude += 2.0 / RATE * second[n] * sine(RATE / 2 + n);
        }
        // Rumble's gain is 1 / (1 + 0.6^12) at the lowest F0.
        assertThat(20 * Math.log10(amplitude)).isCloseTo(-0.019, within(0.01));
    }

    @Test
    void voicingDoesNotDependOnTheGivenF0() throws IOException {
        F0Source given =
                new F0Source(tone(), withLowFile().toBuilder().f0Unit(F0Unit.HZ).build(), ENGINE);
        given.recording(w -> {});
        assertThat(given.voicing()).isEqualTo(new F0Source(tone(), OPTIONS, ENGINE).voicing());
    }

    private AnalysisOptions withLowFile() throws IOException {
        Path file = Files.writeString(folder.resolve("low.csv"), "0,33\n0.5,33\n1,33\n1.5,33\n2,33\n");
        return OPTIONS.toBuilder().f0File(file).build();
    }

    private static Signal tone() {
        float[] samples = new float[2 * RATE];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) sine(n);
        }
        return Signal.of(samples, RATE);
    }

    private static double sine(int n) {
        return Math.sin(2 * Math.PI * LOW_HZ * n / RATE);
    }
}
