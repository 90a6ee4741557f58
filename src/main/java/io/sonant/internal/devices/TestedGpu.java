package io.sonant.internal.devices;

import io.sonant.data.BackendException;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.Company;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.GpuBackend;
import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.compute.Note;
import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.BandBatch;
import io.sonant.internal.compute.pitch.SequenceBatch;
import io.sonant.internal.compute.pitch.StepTrack;
import io.sonant.internal.compute.pitch.TrackBatch;
import io.sonant.internal.compute.select.Backends;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A GPU that is compared with the CPU on each operation before its first use. The outcome is remembered, so that only the
 * first run on a card pays for it.
 */
final class TestedGpu implements Backend {
    private static final String PASSED = "passed";

    /** Larger transforms take cuFFT. */
    private static final int LARGEST_OWN_FFT = 8192;

    private final GpuBackend gpu;
    private final Backend cpu = Backends.cpu();
    private final @Nullable Consumer<String> fallBack;
    private final Map<Check, Boolean> outcomes = new ConcurrentHashMap<>();

    /** An operation that fails its test throws, or with {@code fallBack} is left to the CPU with that warning. */
    TestedGpu(GpuBackend gpu, @Nullable Consumer<String> fallBack) {
        this.gpu = gpu;
        this.fallBack = fallBack;
    }

    /** The note of why the GPU is not to be chosen, if any of its tests has failed. */
    Note fault() {
        return gpu.note("fault");
    }

    boolean hasFailed() {
        return outcomes.containsValue(false);
    }

    GpuBackend untested() {
        return gpu;
    }

    /**
     * Tests every operation that needs only the driver, unless it has passed before.
     *
     * @throws BackendException if one fails
     */
    void testAll() {
        for (Check check : Check.ofDriver()) {
            if (!passes(check)) {
                throw new BackendException(problem(check));
            }
        }
    }

    /** Forgets what earlier runs have found, and tests everything, the libraries included. */
    void retest() {
        fault().forget();
        Check filter = new Check(Check.Subject.FILTER);
        Check.ofDriver().forEach(check -> note(check).forget());
        note(filter).forget();
        testAll();
        gpu.testLibraries();
        doing(filter);
    }

    @Override
    public String name() {
        return gpu.name();
    }

    @Override
    public String description() {
        return "CUDA on GPU " + gpu.number() + ", " + gpu.description();
    }

    @Override
    public boolean isEmulated() {
        return gpu.isEmulated();
    }

    @Override
    public @Nullable Company company() {
        return gpu.company();
    }

    @Override
    public int preferredBatchValues() {
        return gpu.preferredBatchValues();
    }

    @Override
    public GaussianBatch.Spectra gaussianSpectra(GaussianBatch batch, boolean withGroupDelay) {
        return doing(new Check(Check.Subject.SPECTROGRAM, batch.fftSize())).gaussianSpectra(batch, withGroupDelay);
    }

    @Override
    public FrameResult frames(FrameBatch batch) {
        int size = batch.recording().fftSize();
        List<Check> checks = new ArrayList<>();
        if (batch.envelope() instanceof TandemRequest) {
            checks.add(new Check(Check.Subject.TANDEM_STRAIGHT, size));
        }
        if (batch.envelope() instanceof MultiFrameRequest || batch.range() != null) {
            checks.add(new Check(Check.Subject.MULTI_FRAME, size));
        }
        if (batch.mcep() != null) {
            checks.add(new Check(Check.Subject.MCEP));
        }
        if (batch.aperiodicity() != null) {
            checks.add(new Check(Check.Subject.APERIODICITY));
        }
        return doing(checks.toArray(new Check[0])).frames(batch);
    }

    @Override
    public Band band(BandBatch batch) {
        return doing(new Check(Check.Subject.F0)).band(batch);
    }

    @Override
    public StepTrack track(TrackBatch batch) {
        return doing(new Check(Check.Subject.F0)).track(batch);
    }

    @Override
    public float[][] sequence(SequenceBatch batch) {
        return gpu.sequence(batch);
    }

    @Override
    public float[] solveCepstra(CepstrumBatch batch) {
        return doing(new Check(Check.Subject.CEPSTRAL_FIT)).solveCepstra(batch);
    }

    @Override
    public float[][] filter(FilterBatch batch) {
        return doing(new Check(Check.Subject.FILTER)).filter(batch);
    }

    @Override
    public void close() {
        cpu.close();
        gpu.close();
    }

    /** The back end for work that these checks cover. */
    private Backend doing(Check... checks) {
        for (Check check : checks) {
            if (!passes(check)) {
                if (fallBack == null) {
                    throw new BackendException(problem(check));
                }
                return cpu;
            }
        }
        return gpu;
    }

    private boolean passes(Check check) {
        Boolean known = outcomes.get(check);
        return known != null ? known : Company.apart(() -> test(check));
    }

    private synchronized boolean test(Check check) {
        Boolean known = outcomes.get(check);
        if (known != null) {
            return known;
        }
        Note note = note(check);
        boolean passed = PASSED.equals(note.read());
        if (!passed) {
            passed = check.passes(gpu, cpu);
            (passed ? note : fault()).keep(passed ? PASSED : problem(check));
        }
        if (!passed && fallBack != null && !Check.ofDriver().contains(check)) {
            fallBack.accept("the CPU does some of the work, because " + problem(check));
        }
        outcomes.put(check, passed);
        return passed;
    }

    private Note note(Check check) {
        boolean usesLibrary = check.subject() == Check.Subject.FILTER || check.fftSize() > LARGEST_OWN_FFT;
        return gpu.note(check + (usesLibrary ? " " + gpu.libraries() : ""));
    }

    private String problem(Check check) {
        return "GPU " + gpu.number() + " gives wrong results in the self-test of " + check
                + "; update the driver, or use the CPU back end";
    }
}
