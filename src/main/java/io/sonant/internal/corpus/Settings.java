package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import java.util.LinkedHashMap;
import java.util.Map;

/** The options that decide a recording's arrays, as its manifest records them. Those left to the file are absent. */
final class Settings {
    private Settings() {}

    static Map<String, Object> of(AnalysisOptions options) {
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("features", options.features());
        settings.put("method", options.method());
        // A hop in samples is the same at any rate, and one in milliseconds is not.
        double hopAtKilohertz = options.grid(1000, 0).hopSamples();
        boolean inSamples = hopAtKilohertz == options.grid(2000, 0).hopSamples();
        settings.put(inSamples ? "hop_samples" : "hop_ms", hopAtKilohertz);
        settings.put("f0_min", options.f0Min());
        settings.put("f0_max", options.f0Max());
        settings.put("fast", options.fast());
        settings.put("window_seconds", options.windowSeconds());
        settings.put("realign", options.realign());
        putIfSet(settings, options);
        if (options.f0File().isPresent()) {
            settings.put("f0", Fingerprint.content(options.f0File().get()));
        } else if (options.f0().isPresent()) {
            settings.put("f0", digest(options.f0().get()));
        }
        return settings;
    }

    private static void putIfSet(Map<String, Object> settings, AnalysisOptions options) {
        if (options.rate().isPresent()) {
            settings.put("rate", options.rate().getAsInt());
        }
        if (options.channel().isPresent()) {
            settings.put("channel", options.channel().getAsInt());
        }
        if (options.orderFactor().isPresent()) {
            settings.put("order_factor", options.orderFactor().getAsDouble());
        }
        if (options.cepstrumOrder().isPresent()) {
            settings.put("cepstrum_order", options.cepstrumOrder().getAsInt());
        }
        if (options.mcepOrder().isPresent()) {
            settings.put("mcep_order", options.mcepOrder().getAsInt());
        }
        if (options.mcepAlpha().isPresent()) {
            settings.put("mcep_alpha", options.mcepAlpha().getAsDouble());
        }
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
