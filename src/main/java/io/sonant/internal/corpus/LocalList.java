package io.sonant.internal.corpus;

import io.sonant.internal.io.files.Stem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A list of recordings on this machine. */
final class LocalList extends FileList<Path> {
    private final Path list;

    LocalList(Path list) {
        super(Stem.display(list));
        this.list = list;
    }

    @Override
    protected Path parse(String text) {
        return Stem.parse(text);
    }

    @Override
    protected Path besideList(Path path) {
        return list.resolveSibling(path);
    }

    @Override
    protected boolean exists(Path path) {
        return Files.exists(path);
    }

    @Override
    protected List<String> names(Path path) {
        List<String> names = new ArrayList<>();
        path.toAbsolutePath().normalize().forEach(name -> names.add(Stem.display(name)));
        return names;
    }
}
