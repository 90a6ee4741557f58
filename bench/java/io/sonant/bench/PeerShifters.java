package io.sonant.bench;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.audio.WavOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The pitch shifters that Sonant is compared with, each with its own F0 and the same search range. */
final class PeerShifters {
    private static final AnalysisOptions DEFAULTS = AnalysisOptions.defaults();

    private PeerShifters() {}

    /** Multiplies the pitch and keeps the formants, or multiplies the duration. */
    interface Shifter {
        Audio shift(Audio audio, double ratio);
    }

    /** Those that are installed, by name. The commands among them work on files in {@code folder}. */
    static Map<String, Shifter> available(Path folder) {
        Path input = folder.resolve("in.wav");
        Path output = folder.resolve("out.wav");
        Map<String, Shifter> peers = new LinkedHashMap<>();
        World.load().ifPresent(world -> peers.put("WORLD", (audio, ratio) -> world(world, audio, ratio)));
        Praat.load()
                .ifPresent(praat -> peers.put("Praat PSOLA", (audio, ratio) -> {
                    write(input, audio);
                    praat.run(psola(input, output, ratio));
                    return read(output);
                }));
        if (runs("rubberband")) {
            peers.put("Rubber Band R3", (audio, ratio) -> {
                run(
                        "rubberband",
                        "--fine",
                        "--formant",
                        "-f",
                        "" + ratio,
                        write(input, audio).toString(),
                        output.toString());
                return read(output);
            });
        }
        return peers;
    }

    /** The time stretchers that are installed, by name. */
    static Map<String, Shifter> stretchers(Path folder) {
        Path input = folder.resolve("in.wav");
        Path output = folder.resolve("out.wav");
        Map<String, Shifter> peers = new LinkedHashMap<>();
        if (runs("sox")) {
            peers.put("sox tempo -s", (audio, ratio) -> {
                run("sox", "-D", write(input, audio).toString(), output.toString(), "tempo", "-s", "" + 1 / ratio);
                return read(output);
            });
        }
        if (runs("rubberband")) {
            peers.put("Rubber Band R3", (audio, ratio) -> {
                run(
                        "rubberband",
                        "--fine",
                        "-t",
                        "" + ratio,
                        write(input, audio).toString(),
                        output.toString());
                return read(output);
            });
        }
        return peers;
    }

    /** Writes 16 bits, as the command does. */
    static Path write(Path file, Audio audio) {
        WavOutput.write(file, audio, SampleFormat.PCM_16, warning -> {});
        return file;
    }

    static Audio read(Path file) {
        return AudioInput.read(file, warning -> {});
    }

    /** A folder that is removed at exit, with the files that the peers leave in it. */
    static Path temporaryFolder() throws IOException {
        Path folder = Files.createTempDirectory("sonant-shift");
        folder.toFile().deleteOnExit();
        folder.resolve("in.wav").toFile().deleteOnExit();
        folder.resolve("out.wav").toFile().deleteOnExit();
        return folder;
    }

    private static Audio world(World world, Audio audio, double ratio) {
        World.Take take = world.on(audio.mono(), audio.rate(), world.fftSize(audio.rate()));
        double[] f0 = take.stoneMask(take.dio(DEFAULTS.f0Min(), DEFAULTS.f0Max()));
        take.cheapTrick(f0);
        take.d4c(f0);
        for (int i = 0; i < f0.length; i++) {
            f0[i] *= ratio;
        }
        return Audio.of(take.synthesis(f0), audio.rate());
    }

    private static String psola(Path input, Path output, double ratio) {
        return """
                Read from file: %s
                manipulation = To Manipulation: 0.01, %s, %s
                Extract pitch tier
                Multiply frequencies: 0, 1e6, %s
                plusObject: manipulation
                Replace pitch tier
                selectObject: manipulation
                Get resynthesis (overlap-add)
                nowarn Save as 32-bit WAV file: %s
                """.formatted(Praat.quote(input), DEFAULTS.f0Min(), DEFAULTS.f0Max(), ratio, Praat.quote(output));
    }

    private static boolean runs(String program) {
        try {
            run(program, "--version");
            return true;
        } catch (UncheckedIOException e) {
            System.out.println(program + " does not run, and is skipped.");
            return false;
        }
    }

    private static void run(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException(String.join(" ", command) + " failed");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
