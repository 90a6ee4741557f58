package io.sonant.internal.io.f0;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import io.sonant.internal.io.text.NumberTable;
import io.sonant.internal.io.text.TextFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads the track format of the Edinburgh Speech Tools, which REAPER and Festival write. Under a header of keys and
 * values, each frame has a time, a voicing flag and its channels: as rows of text ({@code ascii}), as rows of floats
 * ({@code binary}), or as all times, all flags in bytes, and all channels (REAPER's {@code binary2}).
 */
final class EstTrack {
    private static final String MAGIC = "EST_File";
    private static final String END = "EST_Header_End";
    private static final int MOST_HEADER_BYTES = 1 << 14;

    private final Map<String, String> header = new HashMap<>();
    private int frames;
    private int channels;
    private int channel;

    private EstTrack() {}

    /** Whether a text starts as such a file does, in any encoding. */
    static boolean startsWithHeader(String head) {
        return head.replaceAll("[^!-~]", "").startsWith(MAGIC);
    }

    static F0Values read(Path path, InputFile file) throws IOException {
        EstTrack track = new EstTrack();
        String head = file.text(0, MOST_HEADER_BYTES);
        boolean isBinary = head.contains("DataType binary") && head.contains(END + "\n");
        if (isBinary) {
            head.substring(0, head.indexOf(END)).lines().forEach(track::addToHeader);
        } else {
            TextFiles.forEachLine(path, (line, number) -> track.addToHeader(line));
        }
        track.findChannel();
        F0Values values = isBinary
                ? track.binary(file, head.indexOf(END + "\n") + END.length() + 1)
                : track.text(NumberTable.read(path));
        boolean anyVoiced = values.flags != null && Arrays.stream(values.flags).anyMatch(flag -> flag > 0);
        if (anyVoiced
                && track.header.containsKey("VoicingEnabled")
                && Arrays.stream(values.values).allMatch(hz -> hz == 0)) {
            throw holdsNoF0();
        }
        return values;
    }

    private boolean addToHeader(String line) {
        String[] words = line.strip().split("\\s+", 2);
        header.put(words[0], words.length > 1 ? words[1] : "");
        return !words[0].equals(END);
    }

    private void findChannel() throws BadFileException {
        frames = count("NumFrames");
        channels = count("NumChannels");
        while (channels > 1
                && channel < Math.min(channels, header.size())
                && !header.getOrDefault("Channel_" + channel, "").matches("(?i)f0|pitch")) {
            channel++;
        }
        if (channel >= Math.min(channels, header.size())) {
            throw holdsNoF0();
        }
    }

    private int count(String key) throws BadFileException {
        String value = header.getOrDefault(key, "");
        if (!value.matches("\\d{1,8}")) {
            throw BadFileException.damaged("the EST header has no " + key);
        }
        return Integer.parseInt(value);
    }

    private F0Values text(NumberTable table) throws BadFileException {
        int first = table.columns() - channels;
        if (table.rows() != frames || first < 1 || first > 2) {
            throw miscounted();
        }
        F0Values values =
                new F0Values(table.column(first + channel), row -> "line " + table.line(row)).at(table.column(0));
        values.flags = first == 2 ? table.column(1) : null;
        return values;
    }

    private F0Values binary(InputFile file, int start) throws IOException {
        boolean planar = "binary2".equals(header.get("DataType"));
        boolean flagged =
                planar ? "true".equals(header.get("VoicingEnabled")) : !"false".equals(header.get("BreaksPresent"));
        int flagBytes = !flagged ? 0 : planar ? 1 : Float.BYTES;
        int frameBytes = Float.BYTES * (1 + channels) + flagBytes;
        if ((long) frames * frameBytes > Math.min(Integer.MAX_VALUE, file.size() - start)) {
            throw miscounted();
        }
        ByteOrder order = "10".equals(header.get("ByteOrder")) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer bytes = file.header(start, frames * frameBytes, order);
        double[] seconds = new double[frames];
        double[] flags = new double[frames];
        double[] hz = new double[frames];
        for (int i = 0; i < frames; i++) {
            int row = planar
                    ? (Float.BYTES + flagBytes) * frames + Float.BYTES * channels * i
                    : i * frameBytes + Float.BYTES + flagBytes;
            seconds[i] = bytes.getFloat(planar ? Float.BYTES * i : i * frameBytes);
            flags[i] = !flagged ? 1 : planar ? bytes.get(Float.BYTES * frames + i) : bytes.getFloat(row - Float.BYTES);
            hz[i] = bytes.getFloat(row + Float.BYTES * channel);
        }
        F0Values values = new F0Values(hz, frame -> "frame " + frame).at(seconds);
        values.flags = flags;
        return values;
    }

    private BadFileException miscounted() {
        return BadFileException.damaged("the EST track does not hold the " + frames + " frames that its header counts");
    }

    private static BadFileException holdsNoF0() {
        return new BadFileException(
                "is an EST track without F0, such as pitch marks; give the F0 track, which REAPER" + " writes with -f");
    }
}
