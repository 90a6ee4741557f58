package io.sonant.internal.io.audio;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * How long the first sound track of an MP4 or M4A file plays. A codec fills its last frame with samples that were never
 * in the sound, and ffmpeg passes those on.
 */
final class Mp4Length {
    private static final int BOX_HEADER = 8;

    private final InputFile file;

    private record Box(long start, long end) {}

    private Mp4Length(InputFile file) {
        this.file = file;
    }

    /** In seconds; infinite unless a single edit states it. */
    static double seconds(InputFile file) throws IOException {
        try {
            return new Mp4Length(file).find();
        } catch (BadFileException damaged) {
            return Double.POSITIVE_INFINITY; // ffmpeg says what is wrong.
        }
    }

    private double find() throws IOException {
        for (Box movie : boxes(new Box(0, file.size()), "moov")) {
            for (Box track : boxes(movie, "trak")) {
                if (file.text(only(track, "mdia", "hdlr").start + 8, 4).equals("soun")) {
                    return seconds(movie, track);
                }
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private double seconds(Box movie, Box track) throws IOException {
        Box edits = only(track, "edts", "elst");
        Box media = only(track, "mdia", "mdhd");
        int width = width(edits);
        long played = number(edits.start + 8, width);
        if (number(edits.start + 4, 4) != 1 || played <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        // An edit may count in milliseconds. The media's own length is in samples, and serves where the two agree.
        double tick = 1.0 / timescale(only(movie, "mvhd"));
        long duration = number(media.start + 8 + 2L * width(media), width(media));
        double rest = (double) (duration - number(edits.start + 8 + width, width)) / timescale(media);
        return Math.abs(rest - played * tick) < tick ? rest : played * tick;
    }

    private long timescale(Box header) throws IOException {
        return number(header.start + 4 + 2L * width(header), 4);
    }

    /** The bytes of a time, by the box's version. */
    private int width(Box box) throws IOException {
        return number(box.start, 4) >> 24 == 1 ? 8 : 4;
    }

    private long number(long position, int bytes) throws IOException {
        ByteBuffer value = file.header(position, bytes, ByteOrder.BIG_ENDIAN);
        return bytes == 8 ? value.getLong() : Integer.toUnsignedLong(value.getInt());
    }

    private Box only(Box parent, String... path) throws IOException {
        Box box = parent;
        for (String type : path) {
            box = boxes(box, type).stream().findFirst().orElseThrow(() -> new BadFileException("has no " + type));
        }
        return box;
    }

    private List<Box> boxes(Box parent, String type) throws IOException {
        List<Box> found = new ArrayList<>();
        for (long at = parent.start; at + BOX_HEADER <= parent.end; ) {
            boolean large = number(at, 4) == 1;
            long size = large ? number(at + BOX_HEADER, 8) : number(at, 4);
            if (size < BOX_HEADER || size > parent.end - at) {
                break;
            }
            if (file.text(at + 4, 4).equals(type)) {
                found.add(new Box(at + (large ? 2 : 1) * BOX_HEADER, at + size));
            }
            at += size;
        }
        return found;
    }
}
