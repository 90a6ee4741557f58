package io.sonant.internal.plot;

import io.sonant.internal.analysis.SavedArray;
import io.sonant.internal.analysis.SavedResult;
import io.sonant.internal.vocoder.MelCepstrum;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The power spectra among saved results. */
final class SavedSpectra {
    private static final int BLOCK_VALUES = 1 << 18;

    private final SavedResult saved;
    private final Consumer<String> warnings;
    private final AtomicBoolean warned = new AtomicBoolean();

    /** {@code warnings} is called while the arrays are read, from any thread. */
    SavedSpectra(SavedResult saved, Consumer<String> warnings) {
        this.saved = saved;
        this.warnings = warnings;
    }

    /** The saved envelope, or else the one that the saved mel-cepstra code, at this FFT size. */
    @Nullable
    Spectra envelope(int fftSize) {
        String method = saved.manifest().text("method", "unnamed method");
        if (!saved.envelopeName().equals("mcep")) {
            return power("envelope", method + ", as saved");
        }
        SavedArray mcep = saved.array("mcep");
        double alpha =
                saved.mcepAlpha().orElse(MelCepstrum.defaultAlpha(saved.grid().rate()));
        try {
            MelCepstrum coding = MelCepstrum.of(fftSize, mcep.columns() - 1, alpha);
            return new Spectra(
                    method + ", from mel-cepstra of order " + coding.order() + " and alpha " + alpha,
                    fftSize / 2 + 1,
                    Math.max(1, BLOCK_VALUES / fftSize),
                    (first, count) -> checked(mcep, coding.coding().decode(mcep.read(first, count))));
        } catch (IllegalArgumentException e) {
            throw saved.manifest().failure(String.valueOf(e.getMessage()));
        }
    }

    /** A saved array of power, such as {@code envelope-min}. */
    @Nullable
    Spectra power(String name, String label) {
        if (!saved.has(name)) {
            return null;
        }
        SavedArray array = saved.array(name);
        return new Spectra(
                label,
                array.columns(),
                Math.max(1, BLOCK_VALUES / array.columns()),
                (first, count) -> checked(array, array.read(first, count)));
    }

    private float[] checked(SavedArray array, float[] power) {
        for (float value : power) {
            if (!(value > 0 && Float.isFinite(value)) && !warned.getAndSet(true)) {
                warnings.accept(array.name() + ": gives a power of " + value
                        + ", which has no level in dB; such values may be left out or drawn black");
            }
        }
        return power;
    }
}
