package io.sonant.bench.pitch;

import io.sonant.bench.Praat;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.pitch.PitchTracker;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * The F0 of the recorded voices, model-labelled: Sonant's tracker read them clean, and Praat gave a second opinion. They
 * are stored, so that a training does not depend on the weights that it replaces.
 */
public final class ModelLabels {
    private static final Path FILE = Path.of("bench/data/f0-labels.gz");

    /** A stored label counts these above 1 Hz. 0 is unvoiced, and -1 unknown. */
    private static final double STEPS_PER_OCTAVE = 600;

    /** Praat's voicing runs on past a voice's ends for fewer steps than this. */
    private static final int TELLING_STEPS = 8;

    /** In speech, a label this many octaves from the speaker's median is as likely wrong as right. */
    private static final double DOUBTFUL_OCTAVES = 0.75;

    private ModelLabels() {}

    /** For every 5 ms, by each recording's path. */
    static Map<String, float[]> read() {
        Map<String, float[]> labels = new HashMap<>();
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(new GZIPInputStream(Files.newInputStream(FILE))))) {
            for (int left = in.readInt(); left > 0; left--) {
                String path = in.readUTF();
                float[] hz = new float[in.readInt()];
                for (int i = 0, code = 0; i < hz.length; i++) {
                    code += in.readShort();
                    hz[i] = code < 0 ? Float.NaN : code == 0 ? 0 : (float) Math.pow(2, code / STEPS_PER_OCTAVE);
                }
                labels.put(path, hz);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return labels;
    }

    /** Labels every voice anew, with today's tracker. */
    public static void write() throws IOException {
        Praat praat = Praat.load().orElseThrow();
        List<Catalogue.Item> voices =
                Catalogue.all().stream().filter(Catalogue.Item::isVoice).toList();
        try (Engine engine = Engine.of(new CpuBackend(), 1);
                DataOutputStream out = new DataOutputStream(
                        new BufferedOutputStream(new GZIPOutputStream(Files.newOutputStream(FILE))))) {
            out.writeInt(voices.size());
            for (Catalogue.Item voice : voices) {
                Take take = Material.unlabelled(voice.file());
                double[] hz = PitchTracker.track(take.signal(), take.grid(), 50, 1100, engine)
                        .hz();
                reconcile(hz, praat.pitch(voice.file(), 60, 1100).at(take.grid()), voice.kind());
                out.writeUTF(voice.path());
                out.writeInt(hz.length);
                int last = 0;
                for (double f0 : hz) {
                    int code =
                            Double.isNaN(f0) ? -1 : f0 == 0 ? 0 : (int) Math.round(octaves(f0, 1) * STEPS_PER_OCTAVE);
                    out.writeShort(code - last);
                    last = code;
                }
            }
        }
    }

    /** Where only Praat hears a voice for long, it is believed of a sustained one near its usual pitch. */
    private static void reconcile(double[] hz, double[] second, String kind) {
        double[] voiced = Arrays.stream(hz).filter(f0 -> f0 > 0).sorted().toArray();
        double median = voiced[voiced.length / 2];
        boolean sustained = kind.equals("held") || kind.equals("singing");
        for (int from = 0, to = 0; from < hz.length; from = ++to) {
            while (to < hz.length && hz[to] == 0 && second[to] > 0) {
                to++;
            }
            for (int i = from; i < to && (to - from >= TELLING_STEPS || kind.equals("held")); i++) {
                hz[i] = sustained && Math.abs(octaves(second[i], median)) < 0.5 ? second[i] : Double.NaN;
            }
        }
        for (int i = 0; i < hz.length; i++) {
            boolean disputed = second[i] > 0 && Math.abs(octaves(hz[i], second[i])) > 0.2;
            boolean odd = Math.abs(octaves(hz[i], median)) > (kind.equals("singing") ? 2 : DOUBTFUL_OCTAVES);
            hz[i] = hz[i] > 0 && (odd || (disputed && Math.abs(octaves(second[i], median)) < DOUBTFUL_OCTAVES))
                    ? Double.NaN
                    : hz[i];
        }
    }

    private static double octaves(double hz, double reference) {
        return Math.log(hz / reference) / Math.log(2);
    }
}
