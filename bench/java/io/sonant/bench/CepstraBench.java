package io.sonant.bench;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.Envelopes;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.pitch.PitchTracker;
import io.sonant.testing.SharedData;
import io.sonant.testing.SungNotes;
import io.sonant.testing.SungNotes.Note;
import io.sonant.testing.Tract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The cepstral and all-pole envelopes: {@code bench/run cepstra [all|accuracy|paper|speed] [NOTES]}, with 1000 notes by
 * default. The paper's experiment also draws target/bench/cepstra.png.
 */
public final class CepstraBench {
    static final int RATE = 44_100;
    static final int FFT_SIZE = 4096;
    static final double NOTE_SECONDS = 0.5;

    /** The frames in the middle of a note, whose windows of 400 ms lie inside it. */
    static final int FIRST_FRAME = 42;

    static final int FRAMES = 17;

    private static final List<EnvelopeMethod> METHODS = List.of(
            EnvelopeMethod.SDCE_MFA,
            EnvelopeMethod.DCE_MFA,
            EnvelopeMethod.LINEAR_MFA_LIFT,
            EnvelopeMethod.DAP,
            EnvelopeMethod.DCE,
            EnvelopeMethod.TRUE_ENVELOPE,
            EnvelopeMethod.TANDEM_STRAIGHT);
    private static final String PEER = "WORLD CheapTrick";
    private static final List<String> TAKES =
            List.of("singing/singing-female.wav", "singing/vignesh.wav", "speech/p376_193.wav");
    private static final double TAKE_SECONDS = 6;

    private CepstraBench() {}

    public static void main(String[] arguments) throws IOException {
        System.setProperty("java.awt.headless", "true");
        String part = arguments.length > 0 && !arguments[0].matches("\\d+") ? arguments[0] : "all";
        int notes = Arrays.stream(arguments)
                .filter(argument -> argument.matches("\\d+"))
                .mapToInt(Integer::parseInt)
                .findFirst()
                .orElse(1000);
        if (!List.of("all", "accuracy", "paper", "speed").contains(part) || notes < Tract.values().length) {
            throw new IllegalArgumentException("usage: bench/run cepstra [all|accuracy|paper|speed] [NOTES, from 5]");
        }
        Optional<World> world = World.load();
        try (Backend backend = new CpuBackend()) {
            if (part.equals("all") || part.equals("speed")) {
                speed(backend, world);
            }
            if (part.equals("all") || part.equals("accuracy")) {
                accuracy(backend, world, notes / Tract.values().length);
            }
            if (part.equals("all") || part.equals("paper")) {
                new CepstraExperiment(backend, notes).report(Path.of("target/bench/cepstra.png"));
            }
        }
    }

    static Recording recording(float[] samples, int rate, F0Track f0) {
        return new Recording(Signal.of(samples, rate), f0, FrameGrid.ofMilliseconds(rate, samples.length, 5), FFT_SIZE);
    }

    private static Recording tracked(float[] samples, int rate) {
        FrameGrid grid = FrameGrid.ofMilliseconds(rate, samples.length, 5);
        try (Workers workers = new Workers(1)) {
            double[] hz = PitchTracker.track(
                            Signal.of(samples, rate), grid, 50, 1100, new Engine(new CpuBackend(), workers))
                    .hz();
            return recording(samples, rate, F0Track.ofFrames(hz, grid.hopSeconds()));
        }
    }

    private static EnvelopeEstimator estimator(EnvelopeMethod method, Recording recording, Backend backend) {
        return Envelopes.create(AnalysisOptions.builder().method(method).build(), recording, backend);
    }

    private static void accuracy(Backend backend, Optional<World> world, int notes) {
        Tract[] tracts = Tract.values();
        Map<String, double[]> errors = new LinkedHashMap<>();
        for (Tract tract : tracts) {
            for (int seed = 0; seed < notes; seed++) {
                Note note = SungNotes.random((long) notes * tract.ordinal() + seed, RATE, NOTE_SECONDS, tract);
                errorsOf(note, backend, world).forEach((name, error) -> {
                    double[] row = errors.computeIfAbsent(name, key -> new double[tracts.length + 1]);
                    row[tract.ordinal()] += error / notes;
                    row[tracts.length] += error / notes / tracts.length;
                });
            }
        }
        List<String> columns = new ArrayList<>(List.of("method"));
        Arrays.stream(tracts).forEach(tract -> columns.add(tract.name().toLowerCase(Locale.ROOT)));
        columns.add("mean");
        Table table = new Table(
                "RMS dB from F0 to 5 kHz, level removed, " + notes + " notes of each tract",
                columns.toArray(String[]::new));
        errors.forEach((name, row) -> table.row(
                Stream.concat(Stream.of(name), Arrays.stream(row).boxed()).toArray()));
    }

    private static Map<String, Double> errorsOf(Note note, Backend backend, Optional<World> world) {
        Recording recording = recording(note.samples(), RATE, note.track());
        Map<String, EnvelopeEstimator> estimators = new LinkedHashMap<>();
        METHODS.forEach(method -> estimators.put(method.toString(), estimator(method, recording, backend)));
        estimators.put(
                "sdce-mfa, tracked F0", estimator(EnvelopeMethod.SDCE_MFA, tracked(note.samples(), RATE), backend));
        Map<String, Double> errors = new LinkedHashMap<>();
        estimators.forEach((name, estimator) ->
                errors.put(name, note.errorDb(estimator.estimate(FIRST_FRAME, FRAMES), FFT_SIZE, 0, FRAMES)));
        errors.put(
                PEER,
                world.map(peer -> peer.on(note.samples(), RATE, FFT_SIZE)
                                .cheapTrick(note.track().at(recording.grid()))
                                .get())
                        .map(envelopes -> note.errorDb(envelopes, FFT_SIZE, FIRST_FRAME, FIRST_FRAME + FRAMES))
                        .orElse(Double.NaN));
        return errors;
    }

    private static void speed(Backend backend, Optional<World> world) {
        Map<String, Recording> takes = new LinkedHashMap<>();
        for (String take : TAKES) {
            try (Signal signal = AudioInput.mono(SharedData.path("audio/" + take))) {
                float[] samples =
                        signal.read(0, (int) Math.min(signal.length(), (long) (TAKE_SECONDS * signal.rate())));
                takes.put(Path.of(take).getFileName().toString(), tracked(samples, signal.rate()));
            }
        }
        Note bass = SungNotes.of(1, 48_000, 2.5, Tract.TUBE, 82, 50);
        takes.put("82 Hz note, 48 kHz", recording(bass.samples(), bass.rate(), bass.track()));
        Race race = new Race();
        takes.forEach((name, recording) -> {
            METHODS.forEach(method -> race.add(method + name, () -> analyse(method, recording, backend)));
            world.ifPresent(peer -> {
                float[] samples =
                        recording.signal().read(0, (int) recording.signal().length());
                World.Take take = peer.on(samples, recording.rate(), FFT_SIZE);
                double[] f0 = recording.f0().at(recording.grid());
                race.add(PEER + name, () -> take.cheapTrick(f0));
            });
        });
        Map<String, Double> seconds = race.run(6);
        Table table = new Table(
                "Times real time on one thread: 5 ms hop, FFT of 4096, F0 given",
                Stream.concat(Stream.of("method"), takes.keySet().stream()).toArray(String[]::new));
        Stream.concat(METHODS.stream().map(Object::toString), Stream.of(PEER)).forEach(rival -> {
            List<Object> row = new ArrayList<>(List.of(rival));
            takes.forEach((name, recording) -> row.add(
                    seconds.containsKey(rival + name)
                            ? (Object) Math.round(
                                    recording.signal().length() / seconds.get(rival + name) / recording.rate())
                            : "skipped"));
            table.row(row.toArray());
        });
    }

    private static void analyse(EnvelopeMethod method, Recording recording, Backend backend) {
        EnvelopeEstimator estimator = estimator(method, recording, backend);
        int frames = recording.grid().frames();
        for (int first = 0; first < frames; first += estimator.blockFrames()) {
            estimator.estimate(first, Math.min(estimator.blockFrames(), frames - first));
        }
    }
}
