package io.sonant;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.CrossOptions;
import io.sonant.data.CrossPreset;
import io.sonant.data.Feature;
import io.sonant.data.LiveAnalyzer;
import io.sonant.data.LiveCross;
import io.sonant.data.LiveFrame;
import io.sonant.data.LiveShiftOptions;
import io.sonant.data.LiveShifter;
import io.sonant.data.SampleFormat;
import io.sonant.internal.cli.Main;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.Commands;
import io.sonant.testing.Python;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command and Python give what Java does. */
class LiveDoorsTest {
    private static final int RATE = 8000;
    private static final float[] VOICE = Voices.harmonics(RATE, 0.5, Voices.vibrato(200, 60, 5), hz -> 20 / hz, 3500);

    @TempDir
    Path folder;

    @Test
    void allThreeObjectsGiveTheSameValuesInEachDoor() throws IOException, InterruptedException {
        Files.write(folder.resolve("voice"), bytes(VOICE));
        Path noise = folder.resolve("noise.wav");
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            sonant.write(noise, Audio.of(Voices.noise(RATE / 4, 0.1, 1), RATE), SampleFormat.PCM_16);
            float[] carrier = new float[VOICE.length];
            sonant.liveCarrier(noise, RATE).read(carrier, 0, carrier.length);
            Files.write(folder.resolve("carrier"), bytes(carrier));
            Python.run(folder, """
                    x, carrier = np.fromfile("voice", "<f4"), np.fromfile("carrier", "<f4")
                    with sonant.LiveShifter(8000, scale="C,G") as shifter:
                        shifter.set(semitones=4, scale=None)
                        np.concatenate([*map(shifter.process, np.split(x, [0, 700])), shifter.flush()]).tofile("shift")
                    cross = sonant.LiveCross(8000, preset="words")
                    np.concatenate([cross.process(x, carrier), cross.flush()]).tofile("cross")
                    analyzer = sonant.LiveAnalyzer(8000, features="bap")
                    parts = [analyzer.process(x[:9]), analyzer.process(x[9:]), analyzer.flush()]
                    np.concatenate([np.c_[part["f0"], part["voicing"], part["bap"]] for part in parts]).tofile("analyze")
                    """);

            LiveShifter shifter = sonant.liveShifter(
                    RATE, LiveShiftOptions.builder().semitones(4).build());
            float[] sound = new float[VOICE.length];
            shifter.process(VOICE, sound);
            assertThat(folder.resolve("shift"))
                    .hasBinaryContent(bytes(sound, shifter.flush()))
                    .hasSameBinaryContentAs(command("shift", "--semitones=4"));
            assertThat(folder.resolve("said")).content().contains("latency 320 samples (40.0 ms)");

            LiveCross cross = sonant.liveCross(
                    RATE, CrossOptions.builder().preset(CrossPreset.WORDS).build());
            cross.process(VOICE, carrier, sound);
            assertThat(folder.resolve("cross"))
                    .hasBinaryContent(bytes(sound, cross.flush()))
                    .hasSameBinaryContentAs(command("cross", noise.toString(), "--preset=words"));

            LiveAnalyzer analyzer = sonant.liveAnalyzer(
                    RATE, AnalysisOptions.builder().features(Feature.BAP).build());
            List<float[]> rows = new ArrayList<>();
            Consumer<LiveFrame> keep = frame -> rows.add(new float[] {frame.f0(), frame.voicing(), frame.bap()[0]});
            analyzer.process(VOICE, keep);
            analyzer.flush(keep);
            assertThat(folder.resolve("analyze")).hasBinaryContent(bytes(rows.toArray(float[][]::new)));
            assertThat(Files.readAllLines(command("analyze", "--features=bap")))
                    .hasSize(102)
                    .startsWith("time,f0,voicing,bap_0")
                    .contains("0.285," + rows.get(57)[0] + "," + rows.get(57)[1] + "," + rows.get(57)[2]);
        }
    }

    @Test
    void wrongCallsSayWhatToDo() {
        assertThat(Commands.run("live", "shift").errors())
                .singleElement()
                .asString()
                .contains("give --rate");
        assertThat(Commands.run("live", "shift", "--rate=8000", "--backend=cuda")
                        .errors())
                .singleElement()
                .asString()
                .contains("CPU");
        assertThat(Commands.run("live").status()).isEqualTo(2);
    }

    private Path command(String... words) throws IOException, InterruptedException {
        String[] arguments = Stream.of(Stream.of("live"), Stream.of(words), Stream.of("--rate=" + RATE))
                .flatMap(part -> part)
                .toArray(String[]::new);
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(ChildJvm.command(List.of("@src/dist/jvm.options"), Main.class, arguments))
                .redirectInput(folder.resolve("voice").toFile())
                .redirectOutput(output.toFile())
                .redirectError(folder.resolve("said").toFile())
                .start();
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("said")))
                .isZero();
        return output;
    }

    private static byte[] bytes(float[]... parts) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES
                        * Stream.of(parts).mapToInt(part -> part.length).sum())
                .order(ByteOrder.LITTLE_ENDIAN);
        Stream.of(parts).forEach(bytes.asFloatBuffer()::put);
        return bytes.array();
    }
}
