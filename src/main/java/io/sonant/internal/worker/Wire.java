package io.sonant.internal.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonReader;
import io.sonant.data.FrameMatrix;
import io.sonant.internal.io.results.Json;
import io.sonant.internal.options.PlainValues;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The messages between the client and the worker; {@code _wire.py} is the other end. A message is the length of its
 * header in 4 bytes and of its arrays in 8, the header as a JSON object, and the arrays in the order in which the header
 * names them. All is little-endian. In the header,
 *
 * <ul>
 *   <li>{@code {"$floats": [rows, columns]}} stands for a {@link FrameMatrix},
 *   <li>{@code {"$doubles": length}} for a {@code double[]}, and
 *   <li>{@code {"$path": uri}} for a {@link Path}, whose name need not be text.
 * </ul>
 *
 * <p>One thread reads, and any may write.
 */
final class Wire {
    /** The worker's first bytes. The JVM may have printed something before them. */
    private static final String GREETING = "sonant worker\n";

    private static final int BUFFER_BYTES = 1 << 18;

    private final ReadableByteChannel in;
    private final WritableByteChannel out;
    private final ByteBuffer input = newBuffer().flip();
    private final ByteBuffer output = newBuffer();
    private long unread;

    Wire(ReadableByteChannel in, WritableByteChannel out) throws IOException {
        this.in = in;
        this.out = out;
        output.put(GREETING.getBytes(UTF_8));
        flush();
    }

    /**
     * Reads a message into a map, which keeps the entries so far if an array does not fit in memory.
     *
     * @throws EOFException when the client has gone
     */
    void read(Map<String, Object> message) throws IOException {
        // What is left of a message that did not fit.
        while (unread > 0) {
            int count = take(1, unread);
            input.position(input.position() + count);
        }
        fill(Integer.BYTES + Long.BYTES);
        byte[] header = new byte[input.getInt()];
        unread = header.length + input.getLong();
        for (int done = 0; done < header.length; ) {
            int count = take(1, header.length - done);
            input.get(header, done, count);
            done += count;
        }
        readEntries(new JsonReader(new StringReader(new String(header, UTF_8))), message);
    }

    /** Writes maps, lists, numbers, strings and matrices. The thread must not be interrupted, which closes a channel. */
    synchronized void write(Map<String, Object> message) throws IOException {
        List<FloatBuffer> arrays = new ArrayList<>();
        byte[] header = Json.compact(withoutArrays(message, arrays)).getBytes(UTF_8);
        long values = 0;
        for (FloatBuffer array : arrays) {
            values += array.remaining();
        }
        output.putInt(header.length).putLong(values * Float.BYTES);
        for (int done = 0; done < header.length; ) {
            int count = room(1, header.length - done);
            output.put(header, done, count);
            done += count;
        }
        for (FloatBuffer array : arrays) {
            for (int done = 0; done < array.limit(); ) {
                int count = room(Float.BYTES, array.limit() - done);
                output.asFloatBuffer().put(0, array, done, count);
                output.position(output.position() + count * Float.BYTES);
                done += count;
            }
        }
        flush();
    }

    private void readEntries(JsonReader json, Map<String, Object> entries) throws IOException {
        json.beginObject();
        while (json.hasNext()) {
            entries.put(json.nextName(), readValue(json));
        }
        json.endObject();
    }

    private Object readValue(JsonReader json) throws IOException {
        return switch (json.peek()) {
            case BOOLEAN -> json.nextBoolean();
            case NUMBER -> number(json.nextString());
            case BEGIN_ARRAY -> readList(json);
            case BEGIN_OBJECT -> readObject(json);
            default -> json.nextString();
        };
    }

    private static Object number(String text) {
        try {
            return Long.valueOf(text);
        } catch (NumberFormatException notWhole) {
            return Double.valueOf(text);
        }
    }

    private List<Object> readList(JsonReader json) throws IOException {
        List<Object> list = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
            list.add(readValue(json));
        }
        json.endArray();
        return list;
    }

    private Object readObject(JsonReader json) throws IOException {
        Map<String, Object> entries = new LinkedHashMap<>();
        readEntries(json, entries);
        if (entries.get("$floats") instanceof List<?> shape) {
            int columns = PlainValues.integer(shape.get(1));
            return FrameMatrix.wrap(readFloats(PlainValues.integer(shape.get(0)) * columns), columns);
        } else if (entries.get("$doubles") instanceof Long length) {
            return readDoubles(length.intValue());
        }
        return entries.get("$path") instanceof String uri ? Path.of(URI.create(uri)) : entries;
    }

    private float[] readFloats(int length) throws IOException {
        float[] values = new float[length];
        for (int done = 0; done < length; ) {
            int count = take(Float.BYTES, length - done);
            input.asFloatBuffer().get(values, done, count);
            input.position(input.position() + count * Float.BYTES);
            done += count;
        }
        return values;
    }

    private double[] readDoubles(int length) throws IOException {
        double[] values = new double[length];
        for (int i = 0; i < length; i++) {
            take(Double.BYTES, 1);
            values[i] = input.getDouble();
        }
        return values;
    }

    private static Object withoutArrays(Object value, List<FloatBuffer> arrays) {
        if (value instanceof FrameMatrix matrix) {
            arrays.add(matrix.asBuffer());
            return Map.of("$floats", List.of(matrix.frames(), matrix.columns()));
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, Object> entries = new LinkedHashMap<>();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                entries.put(entry.getKey(), withoutArrays(entry.getValue(), arrays));
            }
            return entries;
        }
        return value;
    }

    /** How many values of {@code size} bytes the caller is to take from the input now: 1 to {@code most}. */
    private int take(int size, long most) throws IOException {
        fill(size);
        int count = (int) Math.min(most, input.remaining() / size);
        unread -= (long) count * size;
        return count;
    }

    private void fill(int bytes) throws IOException {
        while (input.remaining() < bytes) {
            if (in.read(input.compact()) < 0) {
                throw new EOFException();
            }
            input.flip();
        }
    }

    /** How many values of {@code size} bytes the output has room for: 1 to {@code most}. */
    private int room(int size, int most) throws IOException {
        if (output.remaining() < size) {
            flush();
        }
        return Math.min(most, output.remaining() / size);
    }

    private void flush() throws IOException {
        output.flip();
        while (output.hasRemaining()) {
            out.write(output);
        }
        output.clear();
    }

    private static ByteBuffer newBuffer() {
        return ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
}
