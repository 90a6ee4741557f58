package io.sonant.internal.table;

import io.sonant.data.SonantException;
import io.sonant.data.TableOptions;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.text.TextGrid;
import io.sonant.internal.io.text.TextGrid.Interval;
import io.sonant.internal.options.TableKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A folder of TextGrids, laid out as the results are, and the tier that is wanted of each. */
final class Annotations {
    private static final List<String> ENDINGS = List.of(".TextGrid", ".textgrid", ".Textgrid", ".TEXTGRID");

    /** Aligners round a duration to their own frames. A greater difference means another sound. */
    private static final double TOLERANCE_SECONDS = 0.1;

    private final Path folder;
    private final TableOptions options;
    private final Predicate<String> wanted;

    /** An interval with the label that encloses it in the other tier, which may be empty. */
    record Labelled(Interval interval, String enclosing) {}

    Annotations(Path folder, TableOptions options) {
        if (!FileErrors.exists(folder) || !Files.isDirectory(folder)) {
            throw new IllegalArgumentException(
                    Stem.display(folder) + ": is no folder; give " + TableKeys.TEXTGRIDS + " one");
        }
        this.folder = folder;
        this.options = options;
        String regex = options.labels().orElse("(?s).*");
        Pattern pattern = Pattern.compile(regex);
        wanted = regex.startsWith("^") || regex.endsWith("$") ? pattern.asPredicate() : pattern.asMatchPredicate();
    }

    /** The labelled intervals of the recording with a relative stem, which lasts {@code seconds}. */
    List<Labelled> of(Path stem, double seconds) {
        Stem place = new Stem(folder.resolve(stem));
        Path file = ENDINGS.stream()
                .map(place::file)
                .filter(FileErrors::exists)
                .findFirst()
                .orElseThrow(() -> new SonantException(Stem.display(place.file(ENDINGS.get(0)))
                        + ": is missing; add it, or its recording has no rows"));
        try {
            TextGrid grid = TextGrid.read(file);
            requireFit(Math.abs(grid.endSeconds() - seconds), "ends", grid.endSeconds(), seconds);
            List<Interval> labelled = grid.tier(options.tier(), TableKeys.TIER).intervals().stream()
                    .filter(interval -> !interval.label().isBlank()
                            && wanted.test(interval.label().strip()))
                    .toList();
            for (Interval interval : labelled) {
                requireFit(-interval.start(), "has an interval that starts", interval.start(), seconds);
                requireFit(interval.end() - seconds, "has an interval that ends", interval.end(), seconds);
            }
            NavigableMap<Double, Interval> others = new TreeMap<>();
            if (options.withTier().isPresent()) {
                grid.tier(options.withTier(), TableKeys.WITH_TIER)
                        .intervals()
                        .forEach(other -> others.put(other.start(), other));
            }
            return labelled.stream()
                    .map(interval -> new Labelled(interval, enclosing(interval, others)))
                    .toList();
        } catch (IOException e) {
            throw FileErrors.reading(Stem.display(file), e);
        }
    }

    private static String enclosing(Interval interval, NavigableMap<Double, Interval> byStart) {
        double middle = (interval.start() + interval.end()) / 2;
        Map.Entry<Double, Interval> before = byStart.floorEntry(middle);
        return before != null && before.getValue().end() >= middle
                ? before.getValue().label()
                : "";
    }

    private static void requireFit(double excess, String what, double at, double seconds) throws BadFileException {
        if (excess > TOLERANCE_SECONDS) {
            throw new BadFileException(String.format(
                    Locale.ROOT,
                    "%s at %.3f s, and the recording lasts %.3f s; give the TextGrid of this sound",
                    what,
                    at,
                    seconds));
        }
    }
}
