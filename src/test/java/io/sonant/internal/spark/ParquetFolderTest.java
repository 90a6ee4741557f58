package io.sonant.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sonant.spark.ShelfFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetFolderTest {
    @TempDir
    Path root;

    @Test
    void aJobThatDiesAtAnyStepOfAReplacementLeavesTheOldResultsOrTheNew() throws IOException {
        Configuration hadoop = new Configuration();
        hadoop.set("fs.shelf.impl", ShelfFileSystem.class.getName());
        Set<String> outcomes = new HashSet<>();
        boolean died = true;
        for (int steps = 0; died; steps++) {
            Path place = root.resolve(steps + "/fragile");
            ParquetFolder folder =
                    new ParquetFolder(new org.apache.hadoop.fs.Path(ShelfFileSystem.ROOT + place), hadoop);
            fill(folder, place, "old");
            folder.finish();
            fill(folder.staging(), place.resolve("_sonant-new"), "new");

            ShelfFileSystem.STEPS_LEFT.set(steps);
            died = catchThrowable(() -> folder.replace(folder.parts(), folder.staging(), "new")) != null;
            ShelfFileSystem.STEPS_LEFT.set(Integer.MAX_VALUE);
            if (Files.exists(place.resolve("_SUCCESS"))) {
                assertHolds(folder, "old");
            }
            folder.requireOwn("the folder");
            folder.finishReplacing();
            folder.removeUnfinished();

            assertHolds(folder, folder.settings());
            if (folder.settings().equals("old")) {
                assertHolds(folder.staging(), "new");
            }
            outcomes.add(folder.settings() + died);
        }
        assertThat(outcomes).containsExactlyInAnyOrder("oldtrue", "newtrue", "newfalse");
    }

    private static void fill(ParquetFolder folder, Path place, String settings) throws IOException {
        folder.begin(settings);
        Files.writeString(place.resolve("part-" + settings + "1.parquet"), "");
        Files.writeString(place.resolve("part-" + settings + "2.parquet"), "");
    }

    private static void assertHolds(ParquetFolder folder, String settings) throws IOException {
        assertThat(folder.parts())
                .extracting(part -> part.getPath().getName())
                .containsExactlyInAnyOrder("part-" + settings + "1.parquet", "part-" + settings + "2.parquet");
    }
}
