package io.sonant.internal.plot;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** What a {@link Canvas} draws on: pixels, or an SVG's elements. */
interface Surface {
    Graphics2D graphics();

    /** The file. */
    byte[] bytes();

    /** An image as a PNG file. */
    static byte[] png(RenderedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // Given a plain stream, ImageIO would buffer in a temporary file.
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Pixels, which become a PNG file. */
    record Pixels(BufferedImage image, Graphics2D graphics) implements Surface {
        static Pixels of(int width, int height) {
            BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
            return new Pixels(image, image.createGraphics());
        }

        @Override
        public byte[] bytes() {
            return png(image);
        }
    }
}
