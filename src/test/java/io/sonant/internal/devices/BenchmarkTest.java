package io.sonant.internal.devices;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.sonant.internal.cli.Main;
import io.sonant.testing.Commands;
import io.sonant.testing.EmulatedGpu;
import org.junit.jupiter.api.Test;

class BenchmarkTest {
    @Test
    void anEmulatedGpuIsCheckedAndNotTimed() {
        EmulatedGpu.Run run = EmulatedGpu.require().runJava(Main.class, "benchmark", "--json", "--seconds=0.01");

        JsonObject result = JsonParser.parseString(run.assertClean().out()).getAsJsonObject();
        assertThat(result.getAsJsonObject("times_real_time").asMap())
                .hasSize(5)
                .allSatisfy((work, row) ->
                        assertThat(row.getAsJsonObject().keySet()).containsExactly("one core", "all cores"));
        assertThat(result.get("notes").toString()).contains("agrees with the CPU", "emulated");
    }

    @Test
    void aMissingRecordingIsNamed() {
        Commands.Result result = Commands.run("benchmark", "nowhere.wav");
        assertThat(result.status()).isOne();
        assertThat(result.err()).contains("nowhere.wav");
    }
}
