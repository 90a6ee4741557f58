package io.sonant;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.Feature;
import io.sonant.internal.analysis.features.FeatureSpec;
import io.sonant.internal.analysis.features.Features;
import io.sonant.internal.cli.Main;
import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.OptionTable;
import io.sonant.testing.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the manual's tables against the declarations. With {@code -Dsonant.rewrite=true} it writes the options' anew. */
class ManualTest {
    private static final Path OPTIONS = Path.of("docs/options.md");

    /** A table follows a comment that names its declaration. */
    private static final Pattern TABLE = Pattern.compile("(<!-- (\\w+)\\.(\\w+) -->\n)(?:\\|.*\n)*");

    @Test
    void theOptionsAreAsDeclared() throws IOException {
        String declared = TABLE.matcher(Files.readString(OPTIONS))
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1) + rows(found.group(2), found.group(3))));
        if (Boolean.getBoolean("sonant.rewrite")) {
            Files.writeString(OPTIONS, declared);
        }

        assertThat(OPTIONS).content().isEqualTo(declared);
    }

    @Test
    void everyFlagOfEveryCommandIsInTheManual() throws IOException {
        String manual = Files.readString(OPTIONS);
        for (String command : Stream.concat(
                        Main.COMMANDS.stream(), Stream.of("live shift", "live cross", "live analyze"))
                .toList()) {
            assertThat(Pattern.compile("(?m)^ +(?:-\\w, )?(--[a-z0-9-]+)")
                            .matcher(Commands.run((Object[]) (command + " --help").split(" "))
                                    .out())
                            .results())
                    .allSatisfy(flag -> assertThat(manual).containsPattern("`" + flag.group(1) + "[ `]"));
        }
    }

    @Test
    void everyFeatureHasARowWithItsArraysAndShape() throws IOException {
        List<String> rows = Files.readAllLines(Path.of("docs/output-format.md"));
        for (Feature feature : Feature.values()) {
            FeatureSpec spec = Features.of(feature);
            String arrays =
                    feature.arrayNames().stream().map(name -> "`" + name + "`").collect(Collectors.joining(", "));
            int columns = spec.shape().fixedColumns();
            String shape = columns == 1 ? "(frames,)" : "(frames, " + (columns > 1 ? columns + ")" : "");

            assertThat(rows)
                    .filteredOn(row -> row.startsWith("| `" + feature + "` | " + arrays + " | " + shape))
                    .as("%s", feature)
                    .singleElement()
                    .asString()
                    .contains("| " + spec.unit() + " |");
        }
    }

    private static String rows(String keys, String table) {
        StringBuilder rows = new StringBuilder("| Option | Meaning |\n|---|---|\n");
        try {
            for (OptionKey<?> key : ((OptionTable) Class.forName("io.sonant.internal.options." + keys)
                            .getField(table)
                            .get(null))
                    .offered()) {
                String usage = (key.flag() + " " + key.kind().label()).strip().replace("|", "\\|");
                rows.append("| `" + usage + "` | " + key.description().replace("*", "×") + " |\n");
            }
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(keys + "." + table + " is not declared", e);
        }
        return rows.toString();
    }
}
