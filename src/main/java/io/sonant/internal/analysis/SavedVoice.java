package io.sonant.internal.analysis;

import io.sonant.data.FrameGrid;
import io.sonant.data.SynthesisOptions;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.options.SynthesisKeys;
import io.sonant.internal.vocoder.Codecs;
import io.sonant.internal.vocoder.VoiceArrays;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Saved results for synthesis, which reads them in blocks. */
public final class SavedVoice implements VoiceArrays, AutoCloseable {
    private final SavedResult saved;
    private final Manifest manifest;
    private final String envelope;
    private final String aperiodicity;

    /** Opens a STEM.json, and warns of an edit that the options would leave unheard. */
    public SavedVoice(Path json, SynthesisOptions options, Consumer<String> warnings) {
        manifest = Manifest.read(json);
        saved = SavedResult.strict(manifest, warnings);
        envelope = options.fromMcep() ? "mcep" : saved.envelopeName();
        aperiodicity = saved.aperiodicityName();
        if (saved.has(envelope) && isEdited("mcep", envelope)) {
            warnings.accept(manifest.array("mcep") + ": is newer than the envelope, which is used; add "
                    + SynthesisKeys.FROM_MCEP + " to hear it");
        }
        if (saved.has(aperiodicity) && isEdited("bap", aperiodicity)) {
            warnings.accept(manifest.array("bap")
                    + ": is newer than the aperiodicity, which is used; remove that file to hear it");
        }
    }

    /** Without a stated length, the last frame lasts a whole hop, as in WORLD. */
    @Override
    public FrameGrid grid() {
        FrameGrid grid = saved.grid();
        if (!manifest.has("samples")) {
            long samples = Math.round(saved.array("f0").rows() * grid.hopSamples());
            return FrameGrid.ofSeconds(grid.rate(), samples, grid.hopSeconds());
        }
        if (grid.samples() == 0) {
            throw manifest.wrong("samples", "at least 1");
        }
        return grid;
    }

    @Override
    public int fftSize() {
        if (!Codecs.isFftSize(saved.statedFftSize())) {
            throw manifest.wrong("fft_size", "a power of two, such as 1024");
        }
        return (int) saved.statedFftSize();
    }

    @Override
    public OptionalDouble mcepAlpha() {
        return saved.mcepAlpha();
    }

    /** A leftover file gives way to the code that the JSON vouches for. */
    @Override
    public boolean has(String array) {
        return saved.has(array) && (array.equals("f0") || array.equals(envelope) || array.equals(aperiodicity));
    }

    @Override
    public NamedRows rows(String name) {
        SavedArray array = saved.array(name);
        // Only its name says what a file holds, and such a shape tells of a code that was saved under the wrong one.
        if (name.equals(envelope.equals("mcep") ? "aperiodicity" : "envelope")
                && Integer.bitCount(array.columns() - 1) != 1) {
            throw array.wrongShape("it needs FFT size / 2 + 1 bins, such as 513");
        }
        return new NamedRows(array.name(), array.rows(), array.columns(), array::read);
    }

    @Override
    public String nameOf(String array) {
        return String.valueOf(manifest.array(array).getFileName());
    }

    @Override
    public String name() {
        return Stem.display(manifest.path());
    }

    @Override
    public void close() {
        saved.close();
    }

    /** Whether an array was changed after both the JSON and the array that is used in its place. */
    private boolean isEdited(String name, String used) {
        return modified(manifest.array(name)) > Math.max(modified(manifest.path()), modified(manifest.array(used)));
    }

    /** 0 for a file that is not there. */
    private static long modified(Path file) {
        return file.toFile().lastModified();
    }
}
