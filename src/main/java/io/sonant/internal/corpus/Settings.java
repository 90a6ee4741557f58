package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.internal.io.audio.Segment;
import io.sonant.internal.io.files.Fingerprint;
import java.util.LinkedHashMap;
import java.util.Map;

/** The options that decide a recording's arrays, as its manifest records them. Those left to the file are absent. */
final class Settings {
    static final String SEGMENT_START = "segment_start";
    static final String SEGMENT_END = "segment_end";

    private Settings() {}

    static Map<String, Object> of(Entry entry, AnalysisOptions options) {
        // These are recorded even at their defaults. Any other option is recorded only when it is set, so that a folder
        // that was finished before it existed stays finished.
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("features", options.features());
        settings.put("method", options.method());
        options.hopMs().ifPresent(ms -> settings.put("hop_ms", ms));
        settings.put("f0_min", options.f0Min());
        settings.put("f0_max", options.f0Max());
        settings.put("fast", options.fast());
        settings.put("window_seconds", options.windowSeconds());
        settings.put("realign", options.realign());
        settings.putAll(options.toMap());
        settings.remove("fft_size"); // The manifest has the size that was used.
        return withSource(settings, entry, options);
    }

    /** Adds the entry's segment, and puts the given F0's content in place of its name. */
    static Map<String, Object> withSource(Map<String, Object> settings, Entry entry, AnalysisOptions options) {
        Segment segment = entry.segment();
        if (segment != null) {
            settings.put(SEGMENT_START, segment.start());
            settings.put(SEGMENT_END, segment.end());
        }
        options.f0File().ifPresent(file -> settings.put("f0", Fingerprint.content(file)));
        options.f0().ifPresent(track -> settings.put("f0", digest(track)));
        return settings;
    }

    private static String digest(F0Track track) {
        long hash = 0;
        for (int i = 0; i < track.size(); i++) {
            hash = Long.rotateLeft(hash ^ Double.doubleToLongBits(track.seconds(i)), 23) * 0x9E3779B97F4A7C15L;
            hash = Long.rotateLeft(hash ^ Double.doubleToLongBits(track.hz(i)), 23) * 0x9E3779B97F4A7C15L;
        }
        return "track-" + Long.toHexString(hash);
    }
}
