package io.sonant.internal.compute.cuda;

import io.sonant.data.BackendException;
import io.sonant.internal.compute.Company;
import io.sonant.internal.compute.Note;
import io.sonant.internal.compute.cuda.device.LibraryFailure;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * cuFFT and cuBLAS on one GPU, which few operations need. Each is loaded and tested when it is first needed. If it is
 * missing, fails that test or fails later, its operations run on the CPU from then on, with one warning.
 */
final class Libraries {
    private static final List<NativeLibrary> ALL = List.of(NativeLibrary.CUFFT, NativeLibrary.CUBLAS);

    private final DeviceNotes notes;
    private final StreamThreads streams;
    private final Consumer<String> warnings;
    private final Map<NativeLibrary, Boolean> usable = new EnumMap<>(NativeLibrary.class);

    Libraries(DeviceNotes notes, StreamThreads streams, Consumer<String> warnings) {
        this.notes = notes;
        this.streams = streams;
        this.warnings = warnings;
    }

    /** Computes with the library if that works, and otherwise without it. */
    <R> R compute(NativeLibrary library, Supplier<R> onDevice, Supplier<R> onHost) {
        if (isUsable(library)) {
            try {
                return onDevice.get();
            } catch (LibraryFailure e) {
                giveUp(library, failed(library, String.valueOf(e.getMessage())));
            }
        }
        return onHost.get();
    }

    /** Tests each library, whatever an earlier run has noted, and warns of those that cannot be used. */
    synchronized void retest() {
        for (NativeLibrary library : ALL) {
            notes.on(library.identity()).forget();
            usable.remove(library);
        }
        ALL.forEach(this::isUsable);
    }

    private synchronized boolean isUsable(NativeLibrary library) {
        if (!usable.containsKey(library)) {
            String missing = library.missing();
            if (missing != null) {
                // One installation brings both, so one warning covers both.
                giveUp(
                        ALL.stream()
                                .filter(other -> missing.equals(other.missing()))
                                .toList(),
                        missing);
            } else {
                String problem = Company.apart(() -> Optional.ofNullable(problem(library)))
                        .orElse(null);
                if (problem != null) {
                    giveUp(library, problem);
                }
            }
        }
        return usable.computeIfAbsent(library, passed -> true);
    }

    private @Nullable String problem(NativeLibrary library) {
        // On a card newer than the library, the driver may compile for minutes before the test fails.
        Note note = notes.on(library.identity());
        String noted = note.read();
        if (noted != null) {
            return noted + " (found in an earlier run; 'sonant devices' tests it again)";
        }
        boolean wasLost = streams.isLost();
        String cause;
        try {
            library.load();
            if (library == NativeLibrary.CUFFT ? KnownAnswers.ofFft(streams) : KnownAnswers.ofSolver(streams)) {
                return null;
            }
            cause = "wrong results in the known-answer test";
        } catch (LibraryFailure e) {
            cause = String.valueOf(e.getMessage());
        } catch (BackendException e) {
            if (streams.isLost()) {
                if (!wasLost) {
                    note.keep(failed(library, "the GPU was lost during its test"));
                }
                throw e;
            }
            return e.getMessage(); // A damaged file or a full card, which say nothing of the next run.
        }
        String problem = failed(library, cause);
        note.keep(problem);
        return problem;
    }

    private String failed(NativeLibrary library, String cause) {
        return library.find() + " fails on this GPU (" + cause + "); " + library.remedyForFailure();
    }

    private void giveUp(NativeLibrary library, String why) {
        giveUp(List.of(library), why);
    }

    private synchronized void giveUp(List<NativeLibrary> libraries, String why) {
        boolean isNews = false;
        for (NativeLibrary library : libraries) {
            isNews |= !Boolean.FALSE.equals(usable.put(library, false));
        }
        if (isNews) {
            String work = libraries.stream().map(Libraries::workOf).collect(Collectors.joining(" and "));
            warnings.accept("the CPU does " + work + ", because " + why);
        }
    }

    private static String workOf(NativeLibrary library) {
        return library == NativeLibrary.CUFFT
                ? "cuFFT's work (filters, very long FFTs)"
                : "cuBLAS's work (very large solves)";
    }
}
