package io.sonant.internal.plot.report;

import io.sonant.internal.analysis.SavedResult;
import io.sonant.internal.analysis.features.Revisions;
import io.sonant.internal.io.results.Json;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.plot.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One row of the report: a recording's figures, and what is suspicious about it. A figure that is unknown is NaN. */
final class FileSummary {
    private static final double SILENT_PEAK = 1e-3;

    /** Normalising to full scale leaves one or two samples there. */
    private static final int LEAST_CLIPPED = 3;

    private static final double JUMP_RATIO = Math.pow(2, 0.8);

    final Set<Finding> findings = EnumSet.noneOf(Finding.class);
    String method = "";
    double seconds = Double.NaN;
    double rate = Double.NaN;
    double hopSeconds;

    /** The F0 of the voiced frames, rising. */
    double[] voicedHz = new double[0];

    /** [frames][4], or empty if none are stored. */
    float[] formants = new float[0];

    private final String name;
    private final List<String> notes = new ArrayList<>();
    private double peak = Double.NaN;
    private double voicedShare = Double.NaN;

    private FileSummary(String name) {
        this.name = name;
    }

    /** A file that has no figures, only a cause. */
    static FileSummary broken(String name, Finding finding, String cause) {
        FileSummary summary = new FileSummary(name);
        summary.find(finding, cause.startsWith(name + ": ") ? cause.substring(name.length() + 2) : cause);
        return summary;
    }

    /** Reads a stem's F0 and formants, and the headers of its other arrays. An exception says what is damaged. */
    static FileSummary of(String name, Manifest manifest) {
        FileSummary summary = new FileSummary(name + manifest.sourceEnding());
        summary.method = manifest.text("method", "");
        summary.checkLevels(manifest);
        try (SavedResult saved = SavedResult.strict(manifest, warning -> {})) {
            summary.rate = saved.grid().rate();
            summary.hopSeconds = saved.grid().hopSeconds();
            saved.names().forEach(saved::array);
            if (saved.names().contains("f0")) {
                summary.checkF0(saved.array("f0").readHz());
            }
            if (saved.names().contains("formants")) {
                summary.formants = saved.array("formants").read(0, saved.grid().frames());
            }
        }
        if (manifest.has("samples")) {
            summary.seconds = manifest.whole("samples") / summary.rate;
        }
        if (Revisions.areOlder(manifest)) {
            summary.findings.add(Finding.OLDER);
        }
        manifest.texts("warnings").forEach(warning -> summary.find(Finding.ofWarning(warning), warning));
        return summary;
    }

    /** The row as the page's script reads it. Without any {@code <}, no name can end the element that holds it. */
    String json() {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("name", Labels.visible(name));
        put(row, "seconds", seconds, 1000);
        put(row, "rate", rate, 1);
        put(row, "peak", Math.max(-999, 20 * Math.log10(peak)), 10);
        put(row, "voiced", 100 * voicedShare, 10);
        put(row, "f0", voicedHz.length > 0 ? voicedHz[voicedHz.length / 2] : Double.NaN, 10);
        if (!findings.isEmpty()) {
            row.put("findings", findings);
            row.put("notes", notes);
        }
        return Json.compact(row).replace("<", "\\u003c");
    }

    private static void put(Map<String, Object> row, String key, double value, double stepsInOne) {
        if (Double.isFinite(value)) {
            row.put(key, Math.rint(value * stepsInOne) / stepsInOne);
        }
    }

    private void checkLevels(Manifest manifest) {
        peak = manifest.has("peak") ? manifest.number("peak") : Double.NaN;
        if (peak < SILENT_PEAK) {
            findings.add(Finding.SILENT);
        }
        long clipped = manifest.has("clipped_samples") ? manifest.whole("clipped_samples") : 0;
        if (clipped >= LEAST_CLIPPED) {
            find(Finding.CLIPPED, clipped + " samples at full scale");
        }
    }

    private void checkF0(double[] f0) {
        int voiced = 0;
        int jumps = 0;
        int firstJump = 0;
        double previous = 0;
        for (int i = 0; i < f0.length; i++) {
            double hz = f0[i];
            if (hz > 0 && previous > 0 && Math.max(hz / previous, previous / hz) >= JUMP_RATIO) {
                firstJump = jumps++ == 0 ? i : firstJump;
            }
            if (hz > 0) {
                f0[voiced++] = hz;
            }
            previous = hz;
        }
        seconds = f0.length * hopSeconds;
        voicedShare = (double) voiced / f0.length;
        voicedHz = Arrays.copyOf(f0, voiced);
        Arrays.sort(voicedHz);
        if (voiced == 0 && !findings.contains(Finding.SILENT)) {
            findings.add(Finding.NO_VOICING);
        }
        if (jumps > 0) {
            String count = jumps == 1 ? "1 jump, at " : jumps + " jumps, the first at ";
            find(Finding.OCTAVE_JUMPS, count + Labels.number(firstJump * hopSeconds, 3) + " s");
        }
    }

    private void find(Finding finding, String note) {
        findings.add(finding);
        notes.add(Labels.visible(note));
    }
}
