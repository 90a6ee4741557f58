package io.sonant.internal.analysis;

import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.data.VocoderFrames;
import io.sonant.internal.vocoder.RowSource;
import io.sonant.internal.vocoder.Vocoder;
import io.sonant.internal.vocoder.VoiceArrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Analysis}. */
public record AnalysisBlock(
        FrameGrid grid,
        int firstFrame,
        int frames,
        int fftSize,
        String backend,
        List<String> warnings,
        Map<String, FrameMatrix> arrays,
        OptionalDouble mcepAlpha)
        implements Analysis, VoiceArrays {
    /** Arrays from elsewhere. Synthesis checks their shapes and values. */
    public static AnalysisBlock of(
            FrameGrid grid, Map<String, FrameMatrix> arrays, @Nullable Integer fftSize, @Nullable Double mcepAlpha) {
        if (grid.rate() < Audio.MIN_RATE || grid.rate() > Audio.MAX_RATE) {
            throw new IllegalArgumentException("the sample rate is " + grid.rate() + " Hz; it must be from "
                    + Audio.MIN_RATE + " to " + Audio.MAX_RATE + " Hz");
        }
        int size = fftSize != null ? fftSize : AnalysisOptions.defaults().fftSize(grid.rate());
        return new AnalysisBlock(
                grid,
                0,
                arrays.values().stream().mapToInt(FrameMatrix::frames).min().orElse(0),
                fftSizeOf(arrays, size),
                "cpu",
                List.of(),
                Collections.unmodifiableMap(new LinkedHashMap<>(arrays)),
                mcepAlpha != null ? OptionalDouble.of(mcepAlpha) : OptionalDouble.empty());
    }

    /** Any implementation, such as a test's. */
    public static AnalysisBlock of(Analysis analysis) {
        OptionalDouble alpha = analysis.mcepAlpha();
        return of(
                analysis.grid(), analysis.arrays(), analysis.fftSize(), alpha.isPresent() ? alpha.getAsDouble() : null);
    }

    /** F0 is read at the centre of every frame. */
    public static AnalysisBlock of(VocoderFrames frames) {
        double[] track = frames.f0().at(frames.grid());
        float[] hz = new float[track.length];
        for (int i = 0; i < hz.length; i++) {
            hz[i] = (float) track[i];
        }
        FrameMatrix f0 = FrameMatrix.wrap(hz, 1);
        return of(
                frames.grid(),
                Map.of("f0", f0, "envelope", frames.envelope(), "aperiodicity", frames.aperiodicity()),
                null,
                null);
    }

    static int fftSizeOf(Map<String, FrameMatrix> arrays, int stated) {
        FrameMatrix spectra = arrays.getOrDefault("envelope", arrays.get("aperiodicity"));
        return spectra != null ? 2 * (spectra.columns() - 1) : stated;
    }

    @Override
    public VocoderFrames vocoderFrames() {
        boolean coded = (has("mcep") && !has("envelope")) || (has("bap") && !has("aperiodicity"));
        return coded && has("f0") && (has("mcep") || has("envelope")) && (has("bap") || has("aperiodicity"))
                ? Vocoder.frames(this, doubt -> System.getLogger("io.sonant").log(System.Logger.Level.WARNING, doubt))
                : Analysis.super.vocoderFrames();
    }

    @Override
    public boolean has(String array) {
        return arrays.containsKey(array);
    }

    @Override
    public NamedRows rows(String name) {
        return new NamedRows(name, array(name).frames(), array(name).columns(), RowSource.of(array(name)));
    }

    @Override
    public String nameOf(String array) {
        return array;
    }

    @Override
    public String name() {
        return "the analysis";
    }
}
