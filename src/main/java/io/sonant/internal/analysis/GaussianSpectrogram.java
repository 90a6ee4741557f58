package io.sonant.internal.analysis;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SonantException;
import io.sonant.data.Spectrogram;
import io.sonant.data.SpectrogramOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyWriter;
import io.sonant.internal.voice.F0Source;
import io.sonant.internal.voice.VoiceInput;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The F0-adaptive Gaussian spectrogram of one recording, in blocks of rows. {@link GaussianBatch} has the equations. */
public final class GaussianSpectrogram {
    private static final String SMALLER = "ask for less with a start, an end or a stride";

    private final Engine engine;
    private final Recording recording;
    private final long firstSample;
    private final int stride;
    private final long rows;

    private record Result(long firstSample, FrameMatrix power, Optional<FrameMatrix> groupDelay)
            implements Spectrogram {}

    private GaussianSpectrogram(Engine engine, Signal signal, SpectrogramOptions options, Consumer<String> warnings) {
        this.engine = engine;
        firstSample = Math.round(options.startSeconds() * signal.rate());
        stride = options.stride();
        long end = Math.round(options.endSeconds() * signal.rate());
        String duration = "the sound lasts " + (float) signal.length() / signal.rate() + " s";
        if (firstSample >= Math.min(end, signal.length())) {
            throw new IllegalArgumentException(
                    "no sample lies between the start, " + options.startSeconds() + " s, and the end; " + duration);
        }
        if (end > signal.length() && Double.isFinite(options.endSeconds())) {
            warnings.accept("the end is " + options.endSeconds() + " s, but " + duration + "; the rows stop there");
        }
        rows = (Math.min(end, signal.length()) - firstSample - 1) / stride + 1;
        recording = new F0Source(signal, options.analysis(), engine).exactRecording(warnings);
    }

    /** All rows in memory, for a signal that already has the options' rate and channel. */
    public static Spectrogram compute(
            Engine engine, Signal signal, SpectrogramOptions options, Consumer<String> warnings) {
        GaussianSpectrogram spectrogram = new GaussianSpectrogram(engine, signal, options, warnings);
        int bins = spectrogram.recording.bins();
        long values = spectrogram.rows * bins;
        if (values > Math.min(Integer.MAX_VALUE - 16, Runtime.getRuntime().maxMemory() / Float.BYTES)) {
            throw new SonantException("the spectrogram would take " + ((values * Float.BYTES) >> 20)
                    + " MiB; write it to a file, or " + SMALLER);
        }
        FloatBuffer power = FloatBuffer.allocate((int) values);
        FloatBuffer delay = FloatBuffer.allocate(options.groupDelay() ? (int) values : 0);
        spectrogram.run(options.groupDelay(), block -> {
            power.put(block.power());
            if (block.groupDelay() != null) {
                delay.put(block.groupDelay());
            }
        });
        return new Result(
                spectrogram.firstSample,
                FrameMatrix.wrap(power.array(), bins),
                options.groupDelay() ? Optional.of(FrameMatrix.wrap(delay.array(), bins)) : Optional.empty());
    }

    /** From an audio file to .npy files, in bounded memory. Group delay is computed if it has a file. */
    public static void write(
            Engine engine,
            Path input,
            Path powerFile,
            @Nullable Path delayFile,
            SpectrogramOptions options,
            Consumer<String> warnings) {
        if (delayFile != null
                && delayFile
                        .toAbsolutePath()
                        .normalize()
                        .equals(powerFile.toAbsolutePath().normalize())) {
            throw new IllegalArgumentException(powerFile + ": is named for both power and group delay; give two files");
        }
        AnalysisOptions analysis = VoiceInput.optionsFor(input, options.analysis());
        for (Path output : delayFile == null ? List.of(powerFile) : List.of(powerFile, delayFile)) {
            Outputs.refuseToReplace(output, input, analysis.f0File().orElse(null));
            Outputs.refuseOtherFormat(output, "npy", "the spectrogram is a NumPy array");
        }
        String name = Stem.display(input);
        List<String> found = new ArrayList<>();
        try (LoadedAudio audio = VoiceInput.load(input, name, options.analysis(), found::add)) {
            found.forEach(warnings);
            GaussianSpectrogram spectrogram;
            try {
                spectrogram = new GaussianSpectrogram(
                        engine,
                        audio.signal(),
                        options.toBuilder().analysis(analysis).build(),
                        warning -> warnings.accept(name + ": " + warning));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
            }
            long[] shape = {spectrogram.rows, spectrogram.recording.bins()};
            Outputs.requireSpace(powerFile, shape[0] * shape[1] * Float.BYTES * (delayFile == null ? 1 : 2), SMALLER);
            try (NpyWriter power = NpyWriter.create(powerFile, shape);
                    NpyWriter delay = delayFile == null ? null : NpyWriter.create(delayFile, shape)) {
                spectrogram.run(delay != null, block -> {
                    power.append(FloatBuffer.wrap(block.power()));
                    if (delay != null) {
                        delay.append(FloatBuffer.wrap(block.groupDelay()));
                    }
                });
                if (delay != null) {
                    delay.commit();
                }
                power.commit();
            }
        }
    }

    private void run(boolean withGroupDelay, Consumer<GaussianBatch.Spectra> sink) {
        int size = recording.blockFrames(engine.backend().preferredBatchValues());
        engine.workers()
                .inOrder(
                        Math.toIntExact((rows - 1) / size + 1),
                        index -> block(
                                (long) index * size, (int) Math.min(size, rows - (long) index * size), withGroupDelay),
                        sink);
    }

    private GaussianBatch.Spectra block(long firstRow, int count, boolean withGroupDelay) {
        long[] positions = new long[count];
        for (int i = 0; i < count; i++) {
            positions[i] = firstSample + (firstRow + i) * stride;
        }
        GaussianBatch batch = GaussianBatch.at(recording, positions);
        GaussianBatch.Spectra spectra = engine.backend().gaussianSpectra(batch, withGroupDelay);
        float[] delay = spectra.groupDelay();
        float secondsPerSample = 1f / recording.rate();
        for (int i = 0; delay != null && i < delay.length; i++) {
            delay[i] *= secondsPerSample;
        }
        return spectra;
    }
}
