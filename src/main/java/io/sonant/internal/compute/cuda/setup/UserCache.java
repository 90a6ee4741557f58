package io.sonant.internal.compute.cuda.setup;

import java.nio.file.Path;
import java.util.Map;

/** The folder for what can be made again: NVIDIA's libraries, and notes on how a GPU did in its tests. */
public final class UserCache {
    private UserCache() {}

    /** {@code SONANT_CACHE_DIR}, or {@code sonant} in {@code XDG_CACHE_HOME} or {@code ~/.cache}. It may not exist. */
    public static Path folder(Map<String, String> environment) {
        String own = environment.getOrDefault("SONANT_CACHE_DIR", "");
        if (!own.isEmpty()) {
            return Path.of(own).toAbsolutePath();
        }
        String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
        return (shared.isEmpty() ? home(environment).resolve(".cache") : Path.of(shared))
                .resolve("sonant")
                .toAbsolutePath();
    }

    /** Where {@code sonant devices --install} puts the libraries. */
    public static Path libraries(Map<String, String> environment) {
        return folder(environment).resolve("cuda-11.8");
    }

    /** {@code HOME} comes first: in a container the user often has no entry in the password file. */
    public static Path home(Map<String, String> environment) {
        String home = environment.getOrDefault("HOME", "");
        return Path.of(home.isEmpty() ? System.getProperty("user.home") : home);
    }
}
