package io.sonant.internal.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Feature;
import io.sonant.internal.cli.Main;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    @TempDir
    Path folder;

    @Test
    void makesWhatItPrintsAndCanBeRepeated() throws IOException {
        Commands.Result first = Commands.run("demo", "-o", folder);
        assertThat(first.status()).as(first.err()).isZero();
        assertThat(first.warnings()).isEmpty();
        assertThat(first.out().lines())
                .hasSize(6)
                .allSatisfy(line -> assertThat(Path.of(line.split(": +", 2)[1])).exists());
        assertThat(folder.resolve("analysis/report.html")).content().contains("<dt>Suspicious</dt><dd>0</dd>");
        assertThat(meanF0("corpus/tenor.wav")).isCloseTo(196, withinPercentage(1));
        assertThat(meanF0("tenor-up-a-fourth.wav")).isCloseTo(261.6, withinPercentage(1));

        Path mine = Files.writeString(folder.resolve("corpus/mine.wav"), "mine");
        Commands.Result second = Commands.run("demo", "-o", folder);
        assertThat(second.status()).isZero();
        assertThat(second.out()).isEqualTo(first.out());
        assertThat(mine).hasContent("mine");
    }

    @Test
    void leavesAUsersFileOfTheSameName() throws IOException {
        Path mine = Files.writeString(folder.resolve("chord.wav"), "mine");
        Commands.Result result = Commands.run("demo", "-o", folder);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.errors()).singleElement().asString().contains("chord.wav");
        assertThat(mine).hasContent("mine");
        assertThat(folder.toFile().list()).containsExactly("chord.wav");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void withoutFontsOnlyThePictureIsMissing() throws IOException {
        Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
        List<String> command = new ArrayList<>(List.of("env", "FONTCONFIG_FILE=" + noFonts));
        List<String> options = List.of("-Duser.home=" + folder);
        command.addAll(List.of(ChildJvm.command(options, Main.class, "demo", "-o", folder.toString())));
        ChildJvm.Result result = ChildJvm.run(command.toArray(String[]::new));
        assertThat(result.status()).as(result.output()).isZero();
        assertThat(result.output()).contains("Java finds no font", "report.html", "speaking-chord.wav");
        assertThat(folder.resolve("tenor.png")).doesNotExist();
    }

    /** Over two cycles of vibrato in the first note, G3. */
    private double meanF0(String file) {
        try (Sonant sonant = Sonant.open()) {
            AnalysisOptions options =
                    AnalysisOptions.builder().features(Feature.F0).build();
            float[] f0 = sonant.analyze(folder.resolve(file), options).f0();
            double sum = 0;
            for (int frame = 60; frame < 133; frame++) {
                sum += f0[frame];
            }
            return sum / 73;
        }
    }
}
