package io.sonant.internal.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.jfree.chart.text.TextUtils;
import org.w3c.dom.Element;

/** An SVG in which axes and curves are vectors, text is text, and only spectra are embedded pixels. It needs Batik. */
final class SvgSurface implements Surface {
    private final SVGGraphics2D graphics;
    private final Dimension size;

    SvgSurface(int width, int height) {
        SVGGeneratorContext context;
        try {
            context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation()
                    .createDocument(SVGGraphics2D.SVG_NAMESPACE_URI, "svg", null));
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        context.setComment(null);
        context.setPrecision(3);
        context.setImageHandler(new ImageHandlerBase64Encoder() {
            @Override
            public void encodeImage(RenderedImage image, OutputStream out) throws SVGGraphics2DIOException {
                try {
                    out.write(Surface.png(image));
                } catch (IOException e) {
                    throw new SVGGraphics2DIOException(e);
                }
            }
        });
        // Otherwise JFreeChart turns the labels of upright axes into outlines.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
        graphics = new SVGGraphics2D(context, false);
        size = new Dimension(width, height);
        graphics.setSVGCanvasSize(size);
    }

    @Override
    public Graphics2D graphics() {
        return graphics;
    }

    @Override
    public byte[] bytes() {
        Element root = graphics.getRoot();
        root.setAttribute("viewBox", "0 0 " + size.width + " " + size.height);
        StringWriter text = new StringWriter();
        try {
            graphics.stream(root, text, false, false);
        } catch (SVGGraphics2DIOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
