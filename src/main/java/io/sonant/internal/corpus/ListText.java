package io.sonant.internal.corpus;

import io.sonant.data.SonantException;
import io.sonant.internal.io.FileErrors;
import io.sonant.internal.io.Stem;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The lines of a file list, in UTF-8 or UTF-16. Nothing in a path is tidied, and a code page is never guessed. */
final class ListText {
    private ListText() {}

    static List<String> lines(Path list) {
        try {
            byte[] bytes = Files.readAllBytes(list);
            String text =
                    charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            if (text.indexOf(0) >= 0) {
                throw new CharacterCodingException();
            }
            return text.replace("\uFEFF", "").replace("\u001A", "").lines().toList();
        } catch (CharacterCodingException e) {
            throw new SonantException(Stem.display(list) + ": is not UTF-8 or UTF-16 text; save the list as UTF-8", e);
        } catch (IOException e) {
            throw FileErrors.reading(Stem.display(list), e);
        }
    }

    private static Charset charset(byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] == 0 || bytes[0] == (byte) 0xFE)) {
            return StandardCharsets.UTF_16BE;
        }
        if (bytes.length > 1 && (bytes[1] == 0 || bytes[0] == (byte) 0xFF)) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
