package io.sonant.internal.io.files;

import java.io.File;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * A path without its ending, from which sibling files are named.
 *
 * <p>Java cannot turn every file name into a string and back: not a Latin-1 name on a UTF-8 system, and no accented one
 * under LANG=C. A URI spells a name's bytes exactly, so such names are edited in that form.
 */
public record Stem(Path path) {
    /** The stem of a file: its path without the last dot and what follows. A leading dot is part of the name. */
    public static Stem of(Path file) {
        String name = nameOf(file);
        int dot = name.lastIndexOf('.');
        boolean hasEnding = dot > 0
                && !name.substring(0, dot).equals(".")
                && !name.substring(0, dot).equals("..");
        return new Stem(hasEnding ? sibling(file, name.substring(0, dot)) : file);
    }

    /** The file with an ASCII ending such as {@code .f0.npy}. */
    public Path file(String ending) {
        return sibling(path, nameOf(path) + ending);
    }

    /** The file of an array such as {@code envelope}. */
    public Path array(String name) {
        return file("." + name + ".npy");
    }

    /** The path that a text names. If the locale cannot spell it, it is taken as UTF-8. */
    public static Path parse(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            if (text.indexOf(0) >= 0 || File.separatorChar != '/') {
                throw e;
            }
            String escaped = URLEncoder.encode(text, StandardCharsets.UTF_8)
                    .replace("+", "%20")
                    .replace("%2F", "/");
            Path rooted = Path.of(URI.create((text.startsWith("/") ? "file://" : "file:///") + escaped));
            return text.startsWith("/") ? rooted : rooted.subpath(0, rooted.getNameCount());
        }
    }

    /** A path as text for people and for JSON. A name that the locale cannot spell is read as UTF-8. */
    public static String display(Path file) {
        String text = file.toString();
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        Path shownRoot = file.getRoot();
        StringBuilder shown = new StringBuilder(shownRoot == null ? "" : shownRoot.toString());
        for (int i = 0; i < file.getNameCount(); i++) {
            shown.append(i > 0 ? file.getFileSystem().getSeparator() : "");
            shown.append(lastName(file.getName(i).toUri().getPath()));
        }
        return shown.toString();
    }

    private static boolean isSpellable(Path file) {
        return String.valueOf(file.getFileName()).indexOf('\uFFFD') < 0;
    }

    private static String nameOf(Path file) {
        return isSpellable(file)
                ? String.valueOf(file.getFileName())
                : lastName(file.toUri().getRawPath());
    }

    private static Path sibling(Path file, String name) {
        return isSpellable(file)
                ? file.resolveSibling(name)
                : file.resolveSibling(Path.of(URI.create("file:///" + name)).getFileName());
    }

    private static String lastName(String uriPath) {
        int end = uriPath.endsWith("/") ? uriPath.length() - 1 : uriPath.length();
        return uriPath.substring(uriPath.lastIndexOf('/', end - 1) + 1, end);
    }
}
