package io.sonant.internal.io.audio;

import io.sonant.internal.io.audio.pcm.AuHeader;
import io.sonant.internal.io.audio.pcm.PcmDecoder;
import io.sonant.internal.io.audio.pcm.PcmLayout;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/** Decodes MP3, Ogg, M4A and other compressed formats from the output of ffmpeg. */
final class FfmpegDecoder extends PcmDecoder {
    private static final int OGG_HEADER_BYTES = 27;
    private static final int MAX_OGG_PAGE_BYTES = 65_307;

    private final FfmpegProcess ffmpeg;
    private final boolean cutShort;
    private long left;

    private FfmpegDecoder(FfmpegProcess ffmpeg, PcmLayout layout, boolean cutShort, double seconds) throws IOException {
        super(
                (position, bytes) ->
                        bytes.put(ffmpeg.output().readNBytes(bytes.remaining())).position(),
                Long.MAX_VALUE,
                layout);
        this.ffmpeg = ffmpeg;
        this.cutShort = cutShort;
        left = Math.round(seconds * layout.rate());
    }

    @Override
    public int next() throws IOException {
        int count = super.next();
        while (left == 0 && count > 0) {
            count = super.next(); // ffmpeg ends only when all is read.
        }
        count = (int) Math.min(count, left);
        left -= count;
        return count;
    }

    static FfmpegDecoder open(Path path, InputFile file, Container container) throws IOException {
        boolean cutShort = container == Container.OGG && !endsWithLastOggPage(file);
        double seconds = container.demuxer().equals("mov") ? Mp4Length.seconds(file) : Double.POSITIVE_INFINITY;
        FfmpegProcess ffmpeg = FfmpegProcess.decoding(FfmpegProcess.PROGRAM, path, container);
        try {
            byte[] header = ffmpeg.output().readNBytes(AuHeader.BYTES);
            if (header.length < AuHeader.BYTES) {
                throw new BadFileException("ffmpeg finds no audio in this " + container.title() + " file ("
                        + ffmpeg.finish() + "); copy or export it again");
            }
            PcmLayout layout = AuHeader.parse(ByteBuffer.wrap(header), 0);
            ffmpeg.output().readNBytes((int) layout.start() - AuHeader.BYTES);
            return new FfmpegDecoder(ffmpeg, layout, cutShort, seconds);
        } catch (IOException e) {
            ffmpeg.close();
            throw e;
        }
    }

    @Override
    public List<String> problems() throws IOException {
        String complaint = ffmpeg.finish();
        if (ffmpeg.wasKilled()) {
            throw new BadFileException("ffmpeg was stopped before the end of the file; run the command again");
        }
        if (cutShort) {
            return List.of("the file is truncated: its last Ogg page is missing");
        }
        return complaint.isEmpty() ? List.of() : List.of("the file is truncated or damaged; ffmpeg says: " + complaint);
    }

    @Override
    public void close() throws IOException {
        ffmpeg.close();
    }

    /** ffmpeg is silent about an Ogg file that stops early. A whole one ends with a page that is marked as the last. */
    private static boolean endsWithLastOggPage(InputFile file) throws IOException {
        String tail = file.text(Math.max(0, file.size() - MAX_OGG_PAGE_BYTES), MAX_OGG_PAGE_BYTES);
        int page = tail.lastIndexOf("OggS\0", tail.length() - OGG_HEADER_BYTES);
        if (page < 0 || (tail.charAt(page + 5) & 4) == 0) {
            return false;
        }
        int sizes = page + OGG_HEADER_BYTES;
        int body = sizes + tail.charAt(sizes - 1);
        return body <= tail.length()
                && body + tail.substring(sizes, body).chars().sum() <= tail.length();
    }
}
