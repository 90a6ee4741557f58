package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Feature;
import io.sonant.data.SonantException;
import io.sonant.internal.analysis.SavedResult;
import io.sonant.internal.analysis.features.ArrayLayout;
import io.sonant.internal.analysis.features.Features;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.Fingerprint;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.results.Json;
import io.sonant.internal.io.results.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What earlier runs have left at a stem: which features a run can keep, and which files it may replace. */
final class EarlierArrays {
    /** The JSON's key for the fingerprint of each array as it was written. */
    static final String CONTENTS = "array_contents";

    /** The ending that a JSON has while its arrays are replaced. It still vouches for them, should the run die. */
    static final String RETIRED = ".replaced";

    private final Stem stem;
    private final @Nullable Manifest record;
    private final Set<Feature> kept = EnumSet.noneOf(Feature.class);

    private EarlierArrays(Stem stem, @Nullable Manifest record) {
        this.stem = stem;
        this.record = record;
    }

    /** For a run that takes no notice of earlier ones. */
    static EarlierArrays none(Stem stem) {
        return new EarlierArrays(stem, null);
    }

    /** Refuses a JSON that is somebody else's. Keeps what is whole, and what this sound and these settings would give. */
    static EarlierArrays read(Stem stem, SourceSound sound, AnalysisOptions options, Map<String, Object> settings) {
        Manifest finished = read(stem.file(Manifest.ENDING));
        EarlierArrays earlier = new EarlierArrays(stem, finished != null ? finished : read(stem.file(RETIRED)));
        try {
            if (finished != null && sound.isIn(finished)) {
                earlier.keep(finished, options, settings);
            }
        } catch (SonantException | IllegalArgumentException damaged) {
            earlier.kept.clear();
        }
        return earlier;
    }

    /** The features that need not be computed again. */
    Set<Feature> kept() {
        return Collections.unmodifiableSet(kept);
    }

    /** The JSON that describes them. */
    Optional<Manifest> keptRecord() {
        return kept.isEmpty() ? Optional.empty() : Optional.ofNullable(record);
    }

    /** The arrays of the earlier JSON that are not kept. */
    List<String> outdated() {
        List<String> listed = record != null ? record.texts("features") : List.of();
        return Stream.of(Feature.values())
                .filter(feature -> !kept.contains(feature))
                .flatMap(feature -> feature.arrayNames().stream()
                        .filter(name -> listed.contains(feature.toString())
                                || (record != null && record.section(CONTENTS).has(name))))
                .toList();
    }

    /** Refuses to go on if that would cost another recording's results, or an edit other than the given F0. */
    void requireReplaceable(SourceSound sound, @Nullable Path givenF0) {
        if (record != null && kept.isEmpty()) {
            Replacing.requireSameSource(record, sound);
        }
        for (String name : outdated()) {
            Path file = stem.array(name);
            if (isEdited(name) && !(givenF0 != null && Outputs.isSameFile(file, givenF0))) {
                throw Replacing.changed(file);
            }
        }
    }

    /** Whether an array of the earlier JSON was changed. One that is cut short was damaged instead. */
    boolean isEdited(String name) {
        Path file = stem.array(name);
        if (record == null || !isArray(file)) {
            return false;
        }
        String written = record.section(CONTENTS).text(name, "");
        return written.isEmpty() ? Replacing.isNewer(file, record) : !written.equals(Fingerprint.content(file));
    }

    /** The fingerprint of an array of the earlier JSON as it was written, as far as that can still be told. */
    String writtenContent(String name) {
        String written = Objects.requireNonNull(record).section(CONTENTS).text(name, "");
        return !written.isEmpty() ? written : isEdited(name) ? "unknown" : Fingerprint.content(stem.array(name));
    }

    /** Whether a file may be somebody's work, and is not just what a crash left of an array. */
    static boolean isArray(Path file) {
        if (Replacing.holdsNothing(file)) {
            return false;
        }
        try (NpyReader unused = NpyReader.open(file)) {
            return true;
        } catch (SonantException e) {
            return !(e.getCause() instanceof BadFileException bad && bad.isDamage());
        }
    }

    /** The names of the options that some features have to themselves. */
    static Set<String> optionsOf(Collection<Feature> features) {
        Set<String> names = new HashSet<>();
        features.forEach(feature -> Features.of(feature).options().forEach(key -> names.add(key.name())));
        return names;
    }

    private void keep(Manifest finished, AnalysisOptions options, Map<String, Object> settings) {
        Manifest recorded = finished.section("settings");
        Set<String> changed = new HashSet<>(recorded.toMap().keySet());
        changed.addAll(settings.keySet());
        changed.removeIf(name -> name.equals("features")
                || (settings.containsKey(name)
                        && recorded.matches(name, Json.compact(Objects.requireNonNull(settings.get(name))))));
        if (!optionsOf(List.of(Feature.values())).containsAll(changed)) {
            return;
        }
        changed.retainAll(optionsOf(options.features()));
        try (SavedResult saved = SavedResult.strict(finished, warning -> {})) {
            int rate = saved.grid().rate();
            Map<String, Integer> asked = ArrayLayout.of(options, rate).columns();
            for (Feature feature : Feature.values()) {
                if (finished.whole("fft_size") == options.fftSize(rate)
                        && finished.texts("features").contains(feature.toString())
                        && Collections.disjoint(changed, optionsOf(List.of(feature)))
                        && feature.arrayNames().stream().allMatch(name -> isWhole(saved, name, asked.get(name)))) {
                    kept.add(feature);
                }
            }
        }
    }

    private static boolean isWhole(SavedResult saved, String name, @Nullable Integer columns) {
        try {
            int found = saved.array(name).columns();
            return columns == null || found == columns;
        } catch (SonantException missingOrDamaged) {
            return false;
        }
    }

    /** Null if the file is missing or damaged. */
    private static @Nullable Manifest read(Path json) {
        if (!Files.exists(json)) {
            return null;
        }
        try {
            Manifest record = Manifest.readAnyVersion(json);
            if (record.has("format_version") && record.whole("format_version") <= Manifest.FORMAT_VERSION) {
                record.texts("features");
                return record;
            }
        } catch (SonantException unreadable) {
            if (!Manifest.isOtherJson(json)) {
                return null;
            }
        }
        throw Replacing.refusal(json, "is not from this version of Sonant");
    }
}
