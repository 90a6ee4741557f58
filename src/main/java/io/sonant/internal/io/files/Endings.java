package io.sonant.internal.io.files;

import java.util.Locale;
import java.util.Set;

/** What the ending of a file's name says, in any case of letters. */
public final class Endings {
    private static final Set<String> AUDIO = Set.of(
            "wav", "wave", "rf64", "bwf", "w64", "flac", "aif", "aiff", "aifc", "au", "snd", "sph", "nist", "wv1",
            "wv2", "mp2", "mp3", "ogg", "oga", "opus", "m4a", "aac", "caf", "wv", "wma");

    private static final Set<String> LIST = Set.of("scp", "lst", "list", "txt", "csv", "tsv");

    /** Pictures, tables, arrays, documents and Praat's objects. Endings such as txt and dat promise no format. */
    private static final Set<String> OTHER_FORMATS = Set.of(
            ("png svg pdf eps jpg jpeg gif tif tiff webp bmp csv tsv xls xlsx ods parquet npy npz mat h5 hdf5 pt pkl"
                            + " html htm md xml yaml yml json jsonl docx tex rds rdata sav dta feather arrow sqlite db zip gz mid midi"
                            + " textgrid formant formantgrid pitch pitchtier intensity pointprocess table tableofreal collection")
                    .split(" ", -1));

    private Endings() {}

    /** What follows the last dot, in lower case; empty if there is none. */
    public static String of(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** Whether a name ends as audio files do. */
    public static boolean isAudio(String name) {
        return AUDIO.contains(of(name));
    }

    /** Whether a name's ending promises a certain format. */
    static boolean namesAFormat(String name) {
        return isAudio(name) || OTHER_FORMATS.contains(of(name));
    }

    /** Whether a name ends as lists of recordings do. */
    public static boolean isList(String name) {
        return LIST.contains(of(name));
    }
}
