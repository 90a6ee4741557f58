package io.sonant.internal.io.audio;

import io.sonant.internal.io.audio.pcm.AuHeader;
import io.sonant.internal.io.audio.pcm.Decoder;
import io.sonant.internal.io.audio.pcm.PcmEncoding;
import io.sonant.internal.io.audio.pcm.PcmLayout;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Decodes MP3, Ogg, M4A and other compressed formats from the output of ffmpeg. */
final class FfmpegDecoder implements Decoder {
    private static final int BLOCK_SAMPLES = 1 << 14;
    private static final int OGG_HEADER_BYTES = 27;
    private static final int MAX_OGG_PAGE_BYTES = 65_307;

    private final FfmpegProcess ffmpeg;
    private final Header info;
    private final PcmEncoding encoding;
    private final ByteBuffer bytes;
    private final float[] samples;
    private final List<String> problems = new ArrayList<>();
    private int count;

    private FfmpegDecoder(FfmpegProcess ffmpeg, Container container) throws IOException {
        byte[] header = ffmpeg.output().readNBytes(AuHeader.BYTES);
        if (header.length < AuHeader.BYTES) {
            throw new BadFileException("ffmpeg finds no audio in this " + container.title() + " file ("
                    + ffmpeg.finish() + "); copy or export it again");
        }
        PcmLayout layout = AuHeader.parse(ByteBuffer.wrap(header), 0);
        Decoder.checkLimits(layout.rate(), layout.channels());
        ffmpeg.output().readNBytes((int) layout.start() - AuHeader.BYTES);
        this.ffmpeg = ffmpeg;
        this.info = new Header(
                (int) layout.rate(), layout.channels(), 0, layout.encoding().clipLevel());
        this.encoding = layout.encoding();
        this.samples = new float[Math.max(1, BLOCK_SAMPLES / layout.channels())];
        this.bytes = ByteBuffer.allocate(samples.length * frameBytes() + Long.BYTES);
    }

    static FfmpegDecoder open(String program, Path path, InputFile file, Container container) throws IOException {
        boolean cutShort = container == Container.OGG && !endsWithLastOggPage(file);
        FfmpegProcess ffmpeg = FfmpegProcess.start(program, path, container);
        try {
            FfmpegDecoder decoder = new FfmpegDecoder(ffmpeg, container);
            if (cutShort) {
                decoder.problems.add("the file is truncated: its last Ogg page is missing");
            }
            return decoder;
        } catch (IOException e) {
            ffmpeg.close();
            throw e;
        }
    }

    @Override
    public Header header() {
        return info;
    }

    @Override
    public int next() throws IOException {
        count = ffmpeg.output().readNBytes(bytes.array(), 0, samples.length * frameBytes()) / frameBytes();
        if (count == 0) {
            String complaint = ffmpeg.finish();
            if (ffmpeg.wasKilled()) {
                throw new BadFileException("ffmpeg was stopped before the end of the file; run the command again");
            }
            if (!complaint.isEmpty() && problems.isEmpty()) {
                problems.add("the file is truncated or damaged; ffmpeg says: " + complaint);
            }
        }
        return count;
    }

    @Override
    public float[] channel(int index) {
        encoding.decode(bytes, index * encoding.bytes(), frameBytes(), samples, count);
        return samples;
    }

    @Override
    public List<String> problems() {
        return problems;
    }

    @Override
    public void close() throws IOException {
        ffmpeg.close();
    }

    private int frameBytes() {
        return info.channels() * encoding.bytes();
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
