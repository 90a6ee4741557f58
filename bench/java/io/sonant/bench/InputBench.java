package io.sonant.bench;

import io.sonant.data.SampleFormat;
import io.sonant.internal.dsp.Resampler;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.npy.NpyWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Times reading, resampling and writing on one core. The flac and sox commands run beside it, start-up included. */
public final class InputBench {
    private static final int RATE = 44_100;
    private static final int SECONDS = 90;
    private static final int ARRAY_BLOCKS = 250;

    private InputBench() {}

    public static void main(String[] arguments) throws IOException {
        Random random = new Random(1);
        float[] samples = new float[SECONDS * RATE];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (0.3 * Math.sin(0.03 * i) + 0.005 * random.nextGaussian());
        }
        Signal signal = Signal.of(samples, RATE);
        Path folder = Files.createTempDirectory("sonant-bench-");
        Path wav = folder.resolve("sound.wav");
        Path flac = folder.resolve("sound.flac");
        Path array = folder.resolve("array.npy");
        try {
            WavOutput.write(wav, signal, SampleFormat.PCM_16, System.err::println);
            run("flac", "-s", "-o", flac.toString(), wav.toString());
            Table table = new Table(SECONDS + " s of 16-bit mono at 44.1 kHz", "Work", "ms");
            new Race()
                    .add(
                            "read WAV",
                            () -> AudioInput.load(wav, null, null, System.err::println)
                                    .close())
                    .add(
                            "read FLAC",
                            () -> AudioInput.load(flac, null, null, System.err::println)
                                    .close())
                    .add("flac -t (with MD5)", () -> run("flac", "-s", "-t", flac.toString()))
                    .add(
                            "resample to 16 kHz",
                            () -> Resampler.resample(signal, 16_000).close())
                    .add("sox rate 16k", () -> run("sox", wav.toString(), "-n", "rate", "16k"))
                    .add("write 250 MB of .npy", () -> writeArray(array, samples))
                    .run(6)
                    .forEach((name, seconds) -> table.row(name, 1000 * seconds));
        } finally {
            for (Path path : List.of(wav, flac, array, folder)) {
                Files.deleteIfExists(path);
            }
        }
    }

    private static void writeArray(Path path, float[] values) {
        int block = 250_000;
        try (NpyWriter writer = NpyWriter.create(path, ARRAY_BLOCKS, block)) {
            for (int i = 0; i < ARRAY_BLOCKS; i++) {
                writer.append(values, 0, block);
            }
            writer.commit();
            Files.delete(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void run(String... command) {
        try {
            if (new ProcessBuilder(command).inheritIO().start().onExit().join().exitValue() != 0) {
                throw new IllegalStateException(command[0] + " failed");
            }
        } catch (IOException e) {
            throw new UncheckedIOException("this benchmark needs " + command[0], e);
        }
    }
}
