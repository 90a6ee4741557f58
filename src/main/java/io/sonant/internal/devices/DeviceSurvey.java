package io.sonant.internal.devices;

import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.data.BenchmarkResult;
import io.sonant.data.DeviceStatus;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.select.Backends;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists, tests and times the back ends of this machine. */
public final class DeviceSurvey {
    private static final int RATE = 16_000;
    private static final String ONE_CORE = "one core";
    private static final String ALL_CORES = "all cores";

    /** For all that is timed. */
    private final double seconds;

    private final List<Audio> sounds;
    private final Map<String, String> hardware = new LinkedHashMap<>();
    private final Map<String, Engine> timed = new LinkedHashMap<>();
    private final List<String> notes = new CopyOnWriteArrayList<>();
    private boolean agrees = true;

    /** Times clips of these sounds, or of a synthetic voice if there are none. */
    public DeviceSurvey(List<Audio> sounds, double seconds) {
        this.sounds = sounds.isEmpty() ? List.of(Audio.of(TestVoice.samples(RATE, 4.2), RATE)) : sounds;
        this.seconds = seconds;
        if (sounds.isEmpty()) {
            notes.add("The sound is a synthetic voice at 16 kHz. Name recordings to time your own.");
        }
    }

    /** The CPU, then each GPU after a test of every operation, or the reason why there is no GPU. */
    public static List<DeviceStatus> devices() {
        List<DeviceStatus> devices = new ArrayList<>();
        try (Backend cpu = Backends.cpu()) {
            devices.add(DeviceStatus.usable(BackendChoice.CPU, OptionalInt.empty(), cpu.description()));
        }
        try {
            IntStream.range(0, Backends.gpuCount()).forEach(device -> devices.add(test(device)));
        } catch (BackendException e) {
            devices.add(DeviceStatus.unusable(BackendChoice.CUDA, OptionalInt.empty(), String.valueOf(e.getMessage())));
        }
        return List.copyOf(devices);
    }

    private static DeviceStatus test(int device) {
        List<String> notes = new ArrayList<>();
        try (TestedGpu gpu = new TestedGpu(Backends.gpu(device, notes::add), null)) {
            notes.add(gpu.untested().description());
            gpu.retest();
            return DeviceStatus.usable(BackendChoice.CUDA, OptionalInt.of(device), String.join("; ", notes));
        } catch (BackendException e) {
            return DeviceStatus.unusable(BackendChoice.CUDA, OptionalInt.of(device), String.valueOf(e.getMessage()));
        }
    }

    /** Checks each GPU against the CPU, and times every kind of work. What it finds replaces the trials of {@code AUTO}. */
    public BenchmarkResult benchmark(Consumer<String> progress) {
        try {
            timed.put(ONE_CORE, Engine.of(Backends.cpu(), 1));
            Engine all = Engine.of(Backends.cpu(), null);
            timed.put(ALL_CORES, all);
            hardware.put(
                    "CPU",
                    processor() + ", " + all.workers().cores() + " cores; "
                            + all.backend().description() + "; Java "
                            + Runtime.version().feature());
            addGpus(progress);
            Map<String, Map<String, Double>> speeds = new LinkedHashMap<>();
            for (Workload work : Workload.values()) {
                progress.accept("timing " + work);
                speeds.put(work.toString(), time(work, all));
            }
            return new BenchmarkResult(hardware, speeds, agrees, notes);
        } finally {
            timed.values().forEach(Engine::close);
        }
    }

    private Map<String, Double> time(Workload work, Engine all) {
        double each = seconds / Workload.values().length / (timed.size() + 1);
        work.speed(all, sounds, each); // The compilers go first.
        Map<String, Double> speeds = new LinkedHashMap<>();
        timed.forEach((name, engine) -> {
            double speed = work.speed(engine, sounds, each);
            speeds.put(name, speed);
            if (engine.backend() instanceof TestedGpu card) {
                Engines.trial(card.untested(), work, all)
                        .keep((speed > speeds.getOrDefault(ALL_CORES, 0.0) ? card : all.backend()).name());
            }
        });
        return speeds;
    }

    private void addGpus(Consumer<String> progress) {
        int count;
        try {
            count = Backends.gpuCount();
        } catch (BackendException e) {
            notes.add("No GPU was timed: " + e.getMessage());
            return;
        }
        for (int device = 0; device < count; device++) {
            String name = "GPU " + device;
            progress.accept("testing " + name);
            try {
                addGpu(
                        name,
                        new TestedGpu(Backends.gpu(device, warning -> notes.add("On " + name + ", " + warning)), null));
            } catch (BackendException e) {
                notes.add(name + " was not timed: " + e.getMessage());
            }
        }
    }

    private void addGpu(String name, TestedGpu card) {
        hardware.put(name, card.untested().description());
        try {
            card.retest();
            notes.add(name + " agrees with the CPU on every operation"
                    + (card.isEmulated() ? ". It is emulated, and so is not timed." : "."));
            if (!card.isEmulated()) {
                timed.put(name, Engine.of(card, null));
            }
        } finally {
            agrees &= !card.hasFailed();
            if (!timed.containsKey(name)) {
                card.close();
            }
        }
    }

    private static String processor() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).trim())
                    .findFirst()
                    .orElse(System.getProperty("os.arch"));
        } catch (IOException notLinux) {
            return System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", System.getProperty("os.arch"));
        }
    }
}
