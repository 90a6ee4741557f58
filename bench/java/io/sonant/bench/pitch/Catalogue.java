package io.sonant.bench.pitch;

import io.sonant.internal.io.text.TextFiles;
import io.sonant.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** The public recordings that the tracker is trained and tested on, as {@code bench/data/recordings.tsv} lists them. */
public final class Catalogue {
    private static final Path LIST = Path.of("bench/data/recordings.tsv");

    private Catalogue() {}

    /** One line. No speaker, noise or instrument is both held out and not. */
    public record Item(String path, String kind, boolean heldOut, String hash) {
        /** The file, if it is the one that was listed. */
        public Path file() {
            Path file = SharedData.path(path);
            try {
                String found = HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
                if (!found.startsWith(hash)) {
                    throw new IllegalStateException(file + " is not the recording that " + LIST + " lists");
                }
                return file;
            } catch (IOException | NoSuchAlgorithmException e) {
                throw new IllegalStateException(e);
            }
        }

        boolean isVoice() {
            return !kind.equals("noise") && !kind.equals("instrument");
        }
    }

    /** In the list's order. */
    public static List<Item> all() {
        return TextFiles.exactLines(LIST).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> new Item(cells[0], cells[1], cells[2].equals("test"), cells[4]))
                .toList();
    }

    /** Those of one kind on one side. */
    public static List<Item> of(String kind, boolean heldOut) {
        return all().stream()
                .filter(item -> item.kind.equals(kind) && item.heldOut == heldOut)
                .toList();
    }
}
