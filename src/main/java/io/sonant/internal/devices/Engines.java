package io.sonant.internal.devices;

import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.GpuBackend;
import io.sonant.internal.compute.Note;
import io.sonant.internal.compute.select.Backends;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each job its engine. Under {@code AUTO} that is the CPU's, unless the job is large and a GPU has passed its tests
 * and won a short trial of that kind of work on this machine. No GPU is opened until a job needs it.
 */
public final class Engines implements AutoCloseable {
    /** Set to 1, this lets {@code AUTO} take the emulated device, so that the choice itself can be tested. */
    private static final String AUTO_TAKES_EMULATED = "SONANT_AUTO_TAKES_EMULATED";

    /** For each side. The CPU's compilers need most of that. */
    private static final double TRIAL_SECONDS = 2.5;

    private static final int TRIAL_RATE = 16_000;

    private final int device;
    private final @Nullable Integer threads;
    private final Consumer<String> warnings;
    private final Consumer<String> choices;
    private final Choice usual;
    private final boolean choosesLater;
    private final Map<Workload, Choice> chosen = new EnumMap<>(Workload.class);
    private @Nullable Engine gpu;
    private volatile Choice latest;

    /** An engine, with one line for the user on what it is and why. */
    public record Choice(Engine engine, String reason) {}

    /**
     * Opens nothing on a GPU.
     *
     * @param threads null for one for each core
     * @param choices hears the reason when {@code AUTO} has decided on a kind of large job
     * @throws BackendException if CUDA was asked for and there is none
     */
    public Engines(
            BackendChoice choice,
            int device,
            @Nullable Integer threads,
            Consumer<String> warnings,
            Consumer<String> choices) {
        this.device = device;
        this.threads = threads;
        this.warnings = warnings;
        this.choices = choices;
        Backend backend =
                choice == BackendChoice.CUDA ? new TestedGpu(Backends.gpu(device, warnings), null) : Backends.cpu();
        String why = choice == BackendChoice.AUTO ? Backends.whyOnlyCpu() : "";
        choosesLater = why == null;
        usual = new Choice(
                Engine.of(backend, threads),
                backend.description() + (why != null ? why : "; a large job may take GPU " + device));
        latest = usual;
    }

    /** For work that is small, or gains little from a GPU. */
    public Engine usual() {
        return usual.engine;
    }

    /** For a job of about so many samples. */
    public Engine forJob(Workload work, DoubleSupplier samples) {
        Choice choice = choosesLater && work.isLarge(samples.getAsDouble()) ? choose(work) : usual;
        latest = choice;
        return choice.engine;
    }

    /** What the last job got, or what a small one would. */
    public Choice latest() {
        return latest;
    }

    @Override
    public synchronized void close() {
        usual.engine.close();
        closeGpu();
    }

    private synchronized Choice choose(Workload work) {
        Choice choice = chosen.get(work);
        if (choice == null) {
            try {
                choice = compare(work);
            } catch (BackendException e) {
                choice = new Choice(
                        usual.engine, usual.engine.backend().description() + "; not CUDA: " + e.getMessage());
            }
            chosen.put(work, choice);
            if (chosen.values().stream().allMatch(each -> each.engine.equals(usual.engine))) {
                closeGpu();
            }
            choices.accept(choice.reason);
        }
        return choice;
    }

    private Choice compare(Workload work) {
        Engine rival = gpu != null ? gpu : Engine.of(new TestedGpu(Backends.gpu(device, warnings), warnings), threads);
        gpu = rival;
        TestedGpu card = (TestedGpu) rival.backend();
        if (card.isEmulated() && !"1".equals(System.getenv(AUTO_TAKES_EMULATED))) {
            throw new BackendException("GPU " + device + " is emulated; ask for the CUDA back end to use it");
        }
        String fault = card.fault().read();
        if (fault != null) {
            throw new BackendException(fault + " (found in an earlier run; 'sonant devices' tests it again)");
        }
        Backend cpu = usual.engine.backend();
        Note note = trial(card.untested(), work, usual.engine);
        String winner = note.read();
        if (winner == null) {
            card.testAll();
            List<Audio> voice = List.of(Audio.of(TestVoice.samples(TRIAL_RATE, 4.2), TRIAL_RATE));
            boolean wins = work.speed(usual.engine, voice, TRIAL_SECONDS) < work.speed(rival, voice, TRIAL_SECONDS);
            winner = (wins ? card : cpu).name();
            note.keep(winner);
        }
        if (!winner.equals(card.name())) {
            return new Choice(
                    usual.engine, cpu.description() + ", which beat GPU " + device + " in a trial of " + work);
        }
        card.testAll();
        // A card that another program has filled must not fail a job that the CPU can do.
        card.untested().open();
        return new Choice(rival, card.description() + ", which beat the CPU in a trial of " + work);
    }

    /** The note that names the faster back end. */
    static Note trial(GpuBackend card, Workload work, Engine cpu) {
        return card.note("trial of " + work + " against " + cpu.workers().cores() + " threads");
    }

    private void closeGpu() {
        if (gpu != null) {
            gpu.close();
        }
        gpu = null;
    }
}
