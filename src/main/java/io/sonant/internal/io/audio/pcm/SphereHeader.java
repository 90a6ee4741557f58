package io.sonant.internal.io.audio.pcm;

import io.sonant.internal.io.audio.pcm.PcmEncoding.Kind;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** Finds the samples of a NIST SPHERE file. Its header is text: its own size, then lines of name, type and value. */
public final class SphereHeader {
    private static final int MAX_HEADER_BYTES = 1 << 20;

    private final Map<String, String> fields = new HashMap<>();

    private SphereHeader() {}

    /** Reads the header that starts at byte {@code origin}. */
    public static PcmLayout read(InputFile file, long origin) throws IOException {
        SphereHeader header = new SphereHeader();
        double size =
                number("size", file.text(origin + 8, 8).lines().findFirst().orElse(""));
        if (size > Math.min(MAX_HEADER_BYTES, file.size() - origin)) {
            throw BadFileException.damaged("the file ends inside its header");
        }
        for (String line : file.text(origin, (int) size).split("\n", -1)) {
            String[] parts = line.strip().split("\\s+", 3);
            if (parts[0].equals("end_head")) {
                return header.layout(origin + (int) size);
            }
            if (parts.length == 3) {
                header.fields.put(parts[0], parts[2]);
            }
        }
        throw BadFileException.damaged("the SPHERE header has no end");
    }

    private PcmLayout layout(long start) throws BadFileException {
        PcmEncoding encoding = encoding();
        int channels = (int) field("channel_count", "1");
        if (channels > 1 && fields.getOrDefault("channels_interleaved", "TRUE").equalsIgnoreCase("FALSE")) {
            throw BadFileException.unsupported("SPHERE with channels that are not interleaved");
        }
        long bytes = (long) (field("sample_count", "0") * channels * encoding.bytes());
        return new PcmLayout(
                field("sample_rate", ""), channels, encoding, start, bytes == 0 ? PcmLayout.TO_THE_END : bytes);
    }

    private PcmEncoding encoding() throws BadFileException {
        String coding = fields.getOrDefault("sample_coding", "pcm");
        String order = fields.getOrDefault("sample_byte_format", "");
        if (coding.contains("shorten") || order.contains("shortpack")) {
            throw new BadFileException(
                    "SPHERE compressed with " + (coding.contains("shorten") ? "shorten" : "shortpack")
                            + " is not supported; unpack it with: sph2pipe -f wav IN OUT.wav");
        }
        return switch (coding) {
            case "ulaw", "mu-law" -> PcmEncoding.MU_LAW;
            case "alaw" -> PcmEncoding.A_LAW;
            case "pcm" -> {
                int bytes = (int) Math.min(Byte.MAX_VALUE, field("sample_n_bytes", "2"));
                boolean little = order.matches("01(23?)?");
                if (bytes > 1 && !little && !order.matches("(3?2)?10")) {
                    throw BadFileException.unsupported("SPHERE with the byte order " + FileErrors.quote(order));
                }
                yield PcmEncoding.of(Kind.SIGNED, 8 * bytes, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            }
            default -> throw BadFileException.unsupported("SPHERE encoded as " + FileErrors.quote(coding));
        };
    }

    private double field(String name, String fallback) throws BadFileException {
        return number(name, fields.getOrDefault(name, fallback));
    }

    private static double number(String name, String text) throws BadFileException {
        if (!text.strip().matches("\\d{1,15}(\\.\\d*)?")) {
            throw BadFileException.damaged("the SPHERE header's " + name + " is " + FileErrors.quote(text));
        }
        return Double.parseDouble(text);
    }
}
