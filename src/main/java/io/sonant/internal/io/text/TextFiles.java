package io.sonant.internal.io.text;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.InputFile;
import io.sonant.internal.io.files.Stem;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the lines of a text file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and with any line
 * ending. Legacy code pages pass too: they agree with UTF-8 on digits and signs, and differ only in titles.
 */
public final class TextFiles {
    private static final int SNIFFED_BYTES = 512;

    /** Control codes other than Windows' quotes and dashes, and the long runs of high bytes that other scripts make. */
    private static final Pattern NOT_LATIN = Pattern.compile("[\\x00\\x80-\\x90\\x98-\\x9F]|[\\x80-\\xFF]{4}");

    private TextFiles() {}

    /** Takes lines, counted from 1. */
    public interface LineReader {
        /** Returns whether to go on. */
        boolean accept(String line, int number) throws BadFileException;
    }

    /** Passes on each line, without byte-order marks and with wide digits, odd spaces and minus signs made plain. */
    public static void forEachLine(Path path, LineReader reader) throws IOException {
        Charset charset;
        try (InputFile file = InputFile.open(path)) {
            charset = charset(file.text(0, SNIFFED_BYTES));
        }
        try (InputStream bytes = Files.newInputStream(path);
                BufferedReader lines = new BufferedReader(new InputStreamReader(bytes, charset))) {
            String line = lines.readLine();
            for (int number = 1; line != null && reader.accept(plain(line), number); number++) {
                line = lines.readLine();
            }
        }
    }

    /** The lines of a file whose words matter, such as a list of paths. Nothing in them is tidied, and a code page is never guessed. */
    public static List<String> exactLines(Path list) {
        try {
            return exactLines(Stem.display(list), Files.readAllBytes(list));
        } catch (IOException e) {
            throw FileErrors.reading(Stem.display(list), e);
        }
    }

    /** The same of a file that Praat may have saved, which it does in Latin-1 if a preference says so. */
    public static List<String> praatLines(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        String latin = new String(bytes, StandardCharsets.ISO_8859_1);
        refuseBinaryPraat(latin);
        try {
            return exactLines(Stem.display(file), bytes);
        } catch (SonantException notUnicode) {
            if (NOT_LATIN.matcher(latin).find()) {
                throw notUnicode;
            }
            return new String(bytes, Charset.forName("windows-1252")).lines().toList();
        }
    }

    /** The same of a list in memory, which messages call {@code name}. */
    public static List<String> exactLines(String name, byte[] bytes) {
        try {
            String text =
                    unicode(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            if (text.indexOf(0) >= 0) {
                throw new CharacterCodingException();
            }
            return text.replace("\uFEFF", "").replace("\u001A", "").lines().toList();
        } catch (CharacterCodingException e) {
            throw new SonantException(name + ": is not UTF-8 or UTF-16 text; save it as text in UTF-8", e);
        }
    }

    /** The encoding of a text that starts with these bytes. */
    public static Charset unicode(byte[] bytes) {
        return unicode(new String(bytes, 0, Math.min(SNIFFED_BYTES, bytes.length), StandardCharsets.ISO_8859_1));
    }

    private static Charset charset(String head) throws BadFileException {
        if (head.startsWith("PK\3\4") || head.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw new BadFileException("is a spreadsheet or an archive, not text; save the numbers as CSV");
        }
        refuseBinaryPraat(head);
        Charset charset = unicode(head);
        if (charset.equals(StandardCharsets.UTF_8) && head.chars().anyMatch(c -> c < '\t' || (c > '\r' && c < 0x1A))) {
            throw new BadFileException(
                    "is neither text nor an array of F0; save the numbers as text in columns, or with numpy.save");
        }
        return charset;
    }

    private static void refuseBinaryPraat(String head) throws BadFileException {
        if (head.startsWith("ooBinaryFile")) {
            throw new BadFileException("is a binary Praat file; in Praat, use Save as text file");
        }
    }

    private static Charset unicode(String head) {
        if (head.indexOf(0) < 0 && !head.startsWith("\u00FF") && !head.startsWith("\u00FE")) {
            return StandardCharsets.UTF_8;
        }
        if (head.matches("(?s)(\u00FF\u00FE\0\0|[^\0]\0\0\0[^\0]\0\0\0).*")) {
            return Charset.forName("UTF-32LE");
        }
        if (head.matches("(?s)(\0\0\u00FE\u00FF|\0\0\0[^\0]\0\0\0[^\0]).*")) {
            return Charset.forName("UTF-32BE");
        }
        // Digits in UTF-16 have a zero in every second byte.
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        if (head.startsWith("\u00FF\u00FE") || (zeros[1] > head.length() / 4 && zeros[1] > 8 * zeros[0])) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.startsWith("\u00FE\u00FF") || (zeros[0] > head.length() / 4 && zeros[0] > 8 * zeros[1])) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    private static String plain(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (line.charAt(i) > '~' || line.charAt(i) == '\u001A') {
                return Normalizer.normalize(line, Normalizer.Form.NFKC)
                        .replaceAll("[\uFEFF\u200B\u200E\u200F\u001A]", "")
                        // A legacy code page's no-break space does not decode.
                        .replaceAll("(?<=\\d)\uFFFD", " ")
                        .replace('\u2212', '-');
            }
        }
        return line;
    }
}
