package io.sonant.internal.io.npy;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header of a NumPy file, checked against the file's size. {@code kind} is NumPy's letter: f, i, u or b. */
public record NpyHeader(char kind, int itemBytes, ByteOrder order, boolean fortran, List<Long> shape, long dataStart) {
    /** The first bytes of every such file. */
    public static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_TEXT_BYTES = 1 << 16;

    static NpyHeader read(InputFile file) throws IOException {
        String magic = file.text(0, MAGIC.length());
        if (!magic.equals(MAGIC)) {
            throw new BadFileException((magic.startsWith("PK") ? "is a zip archive such as .npz" : "is not a .npy file")
                    + "; save one array with numpy.save");
        }
        ByteBuffer preamble = file.header(MAGIC.length(), 6, ByteOrder.LITTLE_ENDIAN);
        int version = preamble.get(0);
        if (version < 1 || version > 3) {
            throw new BadFileException(".npy version " + version + " is unknown; save the array with numpy.save");
        }
        int textStart = version == 1 ? 10 : 12;
        int textBytes = version == 1 ? preamble.getChar(2) : preamble.getInt(2);
        if (textBytes < 0 || textBytes > MAX_TEXT_BYTES || textStart + textBytes > file.size()) {
            throw BadFileException.damaged("the .npy header is cut short");
        }
        NpyHeader header = parse(file.text(textStart, textBytes), textStart + textBytes);
        header.requireData(file.size() - header.dataStart);
        return header;
    }

    /** The shape as Python prints it. */
    String shapeText() {
        String list = shape.toString();
        return "(" + list.substring(1, list.length() - 1) + (shape.size() == 1 ? ",)" : ")");
    }

    private static NpyHeader parse(String text, long dataStart) throws BadFileException {
        String type = field(text, "descr", "['\"]?(\\[|[^'\"]*)");
        if (!type.matches("[<>=|]?(f[248]|[iu][1248]|b1)")) {
            String content = type.contains("O")
                    ? "Python objects"
                    : type.equals("[") ? "named fields" : "values of type " + FileErrors.quote(type);
            throw new BadFileException(
                    "the array holds " + content + "; save plain numbers, as with numpy.asarray(x, dtype='float32')");
        }
        List<Long> shape = new ArrayList<>();
        for (String side : field(text, "shape", "\\(([^)]*)\\)").split(",", -1)) {
            if (side.strip().matches("\\d{1,18}L?")) {
                shape.add(Long.valueOf(side.strip().replace("L", "")));
            } else if (!side.isBlank()) {
                throw BadFileException.damaged("the array's shape holds " + FileErrors.quote(side));
            }
        }
        return new NpyHeader(
                type.charAt(type.length() - 2),
                type.charAt(type.length() - 1) - '0',
                type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                field(text, "fortran_order", "(True|False)").equals("True"),
                List.copyOf(shape),
                dataStart);
    }

    private static String field(String text, String key, String value) throws BadFileException {
        Matcher matcher =
                Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(text);
        if (!matcher.find()) {
            throw BadFileException.damaged("the .npy header has no readable " + key);
        }
        return matcher.group(1);
    }

    private void requireData(long availableBytes) throws BadFileException {
        double needed = itemBytes;
        for (long side : shape) {
            needed *= side;
        }
        if (!(needed <= availableBytes)) {
            throw BadFileException.damaged("the array has shape " + shapeText() + " but the file holds only "
                    + availableBytes / itemBytes + " values");
        }
    }
}
