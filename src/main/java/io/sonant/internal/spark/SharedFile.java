package io.sonant.internal.spark;

import io.sonant.data.AnalysisOptions;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The file of some rows that follow each other. The first that needs it decodes it, and the last to leave closes it. */
final class SharedFile {
    private final Row first;
    private @Nullable DecodedFile decoded;
    private int holders = 1;

    SharedFile(Row first) {
        this.first = first;
    }

    /** Whether another row names the same file, and brings no bytes of its own. */
    boolean serves(Row input) {
        return Objects.equals(
                        FrameTable.cell(input, FrameTable.PATH, String.class),
                        FrameTable.cell(first, FrameTable.PATH, String.class))
                && FrameTable.cell(input, FrameTable.CONTENT, byte[].class) == null;
    }

    synchronized SharedFile hold() {
        holders++;
        return this;
    }

    synchronized DecodedFile decoded(String name, AnalysisOptions options, Configuration hadoop) {
        if (decoded == null) {
            decoded = DecodedFile.of(first, name, options, hadoop);
        }
        return decoded;
    }

    synchronized void release() {
        if (--holders == 0 && decoded != null) {
            decoded.close();
        }
    }
}
