package io.sonant.internal.spark;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.LocalCopy;
import io.sonant.internal.io.files.Stem;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** Reaches the files of any Hadoop file system. */
final class HadoopFiles {
    private HadoopFiles() {}

    /** Without the local checksum files, whose names cannot hold a colon. */
    static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
        FileSystem files = path.getFileSystem(hadoop);
        return files instanceof LocalFileSystem local ? local.getRaw() : files;
    }

    /** A file where the decoders can seek in it: in place if it is on this machine, and otherwise as a copy. */
    static LocalCopy fetch(String name, Configuration hadoop) throws IOException {
        Path remote = new Path(name);
        FileSystem files = remote.getFileSystem(hadoop);
        if ("file".equals(files.getUri().getScheme())) {
            return new LocalCopy(Stem.parse(files.makeQualified(remote).toUri().getPath()), false);
        }
        try (InputStream in = files.open(remote)) {
            return LocalCopy.of(in);
        }
    }

    static SonantException unreadable(String name, IOException e) {
        boolean missing = e instanceof FileNotFoundException
                && !String.valueOf(e.getMessage()).contains("denied");
        return FileErrors.reading(name, missing ? new NoSuchFileException(name) : e);
    }
}
