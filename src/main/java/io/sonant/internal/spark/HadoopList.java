package io.sonant.internal.spark;

import io.sonant.internal.corpus.FileList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A list of recordings on any Hadoop file systems. */
final class HadoopList extends FileList<Path> {
    private final Path list;
    private final Configuration hadoop;

    HadoopList(String list, Configuration hadoop) {
        super(list);
        this.list = new Path(list);
        this.hadoop = hadoop;
    }

    /** With its file system and from the root, if there is such a file system. */
    Path qualified(Path path) {
        try {
            return HadoopFiles.fileSystem(path, hadoop).makeQualified(path);
        } catch (IOException unknown) {
            return path; // Its task reports that.
        }
    }

    @Override
    protected Path parse(String text) {
        // Hadoop would take what stands before a colon for a file system's name.
        return new Path(text.matches("(?s)/.*|[A-Za-z][A-Za-z0-9+.-]*:/.*") ? text : "./" + text);
    }

    @Override
    protected Path besideList(Path path) {
        return path.isAbsolute() ? path : new Path(list.getParent(), path);
    }

    @Override
    protected boolean exists(Path path) {
        try {
            return HadoopFiles.retrying(
                    path.toString(), () -> HadoopFiles.fileSystem(path, hadoop).exists(path));
        } catch (IOException unreadable) {
            return false;
        }
    }

    @Override
    protected List<String> names(Path path) {
        return Arrays.stream(qualified(path).toUri().getPath().split("/"))
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
