package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.analysis.SavedResult;
import io.sonant.internal.io.audio.Segment;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Fingerprint;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.results.Manifest;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Reads back what a run recorded about the origin of a stem. */
public final class Provenance {
    private Provenance() {}

    /** The audio that was analysed. A {@link SonantException} says why it is not to be had. */
    public static Path source(Manifest manifest) {
        Path source;
        try {
            source = manifest.path().resolveSibling(Stem.parse(manifest.text("source")));
        } catch (InvalidPathException | SonantException e) {
            throw new SonantException("no source is named", e);
        }
        if (!FileErrors.exists(source) || !Files.isRegularFile(source)) {
            throw new SonantException("the source is gone: " + Stem.display(source));
        }
        if (manifest.has("source_content") && !manifest.text("source_content").equals(Fingerprint.content(source))) {
            throw new SonantException("the source has changed since it was analysed: " + Stem.display(source));
        }
        return source;
    }

    /** The part of that audio, unless it was all of it. */
    public static Optional<Segment> segment(Manifest manifest) {
        Manifest settings = manifest.section("settings");
        return settings.has(Settings.SEGMENT_START)
                ? Optional.of(
                        new Segment(settings.number(Settings.SEGMENT_START), settings.number(Settings.SEGMENT_END)))
                : Optional.empty();
    }

    /** Options that read the source as it was read then, on the same frames. */
    public static AnalysisOptions options(SavedResult saved) {
        Manifest manifest = saved.manifest();
        Map<String, Double> settings = manifest.section("settings").numbers();
        FrameGrid grid = saved.grid();
        try {
            AnalysisOptions.Builder builder = AnalysisOptions.builder().rate(grid.rate());
            if (grid.hopSamples() % 1 == 0) {
                builder.hopSamples((int) grid.hopSamples());
            } else {
                builder.hopMs(1000 * manifest.number("hop_seconds"));
            }
            if (settings.containsKey("channel")) {
                builder.channel(settings.get("channel").intValue());
            }
            if (settings.containsKey("f0_min") && settings.containsKey("f0_max")) {
                builder.f0Min(settings.get("f0_min")).f0Max(settings.get("f0_max"));
            }
            if (settings.containsKey("f0_min") && manifest.has("fft_size")) {
                builder.fftSize((int) manifest.whole("fft_size"));
            }
            saved.method().ifPresent(builder::method);
            return builder.build();
        } catch (IllegalArgumentException e) {
            throw manifest.failure(String.valueOf(e.getMessage()));
        }
    }
}
