package io.sonant.bench;

import io.sonant.data.F0Track;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Praat as a peer, through the {@code praat} command. */
public final class Praat {
    private Praat() {}

    /** The peer, or nothing, with a note, if it is not installed. */
    public static Optional<Praat> load() {
        Praat praat = new Praat();
        try {
            praat.run("writeInfoLine: praatVersion$");
            return Optional.of(praat);
        } catch (UncheckedIOException e) {
            System.out.println("praat does not run: Praat is skipped.");
            return Optional.empty();
        }
    }

    /** A file's name as a string in a script. */
    public static String quote(Path file) {
        return '"' + file.toAbsolutePath().toString().replace("\"", "\"\"") + '"';
    }

    /** Runs a script and returns the lines that it prints. */
    public List<String> run(String script) {
        try {
            Path file = Files.createTempFile("sonant", ".praat");
            try {
                Files.writeString(file, script);
                Process process = new ProcessBuilder("praat", "--no-pref-files", "--run", file.toString())
                        .redirectErrorStream(true)
                        .start();
                String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                if (process.onExit().join().exitValue() != 0) {
                    throw new IOException("Praat failed: " + output);
                }
                return output.lines().toList();
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The autocorrelation pitch of an audio file with Praat's standard settings, at its own frames 5 ms apart. */
    public F0Track pitch(Path audio, double f0Min, double f0Max) {
        List<String> lines = run("""
                Read from file: %s
                To Pitch: 0.005, %s, %s
                frames = Get number of frames
                for frame to frames
                    time = Get time from frame number: frame
                    hz = Get value in frame: frame, "Hertz"
                    appendInfoLine: time, " ", if hz = undefined then 0 else hz fi
                endfor
                """.formatted(quote(audio), f0Min, f0Max));
        double[] seconds = new double[lines.size()];
        double[] hz = new double[lines.size()];
        for (int i = 0; i < hz.length; i++) {
            String[] cells = lines.get(i).split(" ", 2);
            seconds[i] = Double.parseDouble(cells[0]);
            hz[i] = Double.parseDouble(cells[1]);
        }
        return F0Track.of(seconds, hz);
    }
}
