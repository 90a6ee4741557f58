package io.sonant;

import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.data.BenchmarkResult;
import io.sonant.data.CopyOptions;
import io.sonant.data.CorpusListener;
import io.sonant.data.CorpusOptions;
import io.sonant.data.CorpusSummary;
import io.sonant.data.CrossOptions;
import io.sonant.data.DeviceStatus;
import io.sonant.data.Feature;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.data.HarmonicModel;
import io.sonant.data.LiveAnalyzer;
import io.sonant.data.LiveCarrier;
import io.sonant.data.LiveCross;
import io.sonant.data.LiveShiftOptions;
import io.sonant.data.LiveShifter;
import io.sonant.data.Options;
import io.sonant.data.PitchCurve;
import io.sonant.data.PlotOptions;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.data.SonantException;
import io.sonant.data.Spectrogram;
import io.sonant.data.SpectrogramOptions;
import io.sonant.data.SynthesisOptions;
import io.sonant.data.TableOptions;
import io.sonant.data.TableSummary;
import io.sonant.data.TimeMap;
import io.sonant.data.VocoderFrames;
import io.sonant.internal.analysis.AnalysisBlock;
import io.sonant.internal.analysis.Analyzer;
import io.sonant.internal.analysis.GaussianSpectrogram;
import io.sonant.internal.analysis.SavedAnalysis;
import io.sonant.internal.analysis.SavedVoice;
import io.sonant.internal.compute.CodedBands;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.cuda.setup.CudaInstaller;
import io.sonant.internal.corpus.CorpusRun;
import io.sonant.internal.corpus.CorpusSample;
import io.sonant.internal.corpus.PraatExport;
import io.sonant.internal.cross.CrossSynthesis;
import io.sonant.internal.devices.DeviceSurvey;
import io.sonant.internal.devices.Engines;
import io.sonant.internal.devices.Workload;
import io.sonant.internal.dsp.Resampler;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.harmonic.VoiceShifter;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.f0.CurveFiles;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.live.StreamAnalyzer;
import io.sonant.internal.live.StreamCross;
import io.sonant.internal.live.StreamShifter;
import io.sonant.internal.options.OptionValues;
import io.sonant.internal.options.RunKeys;
import io.sonant.internal.plot.Pictures;
import io.sonant.internal.plot.report.Report;
import io.sonant.internal.table.MeasureTable;
import io.sonant.internal.vocoder.Codecs;
import io.sonant.internal.vocoder.Vocoder;
import io.sonant.internal.voice.VoiceInput;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * F0-adaptive analysis and transformation of speech and singing.
 *
 * <pre>{@code
 * try (Sonant sonant = Sonant.open()) {
 *     Analysis analysis = sonant.analyze(Path.of("voice.wav"), AnalysisOptions.defaults());
 *     float[] f0 = analysis.f0();
 *     FrameMatrix envelope = analysis.envelope();
 * }
 * }</pre>
 *
 * <p>An instance holds a back end and threads: make one, share it between threads, and close it. Calls on files work in
 * memory that does not grow with their length, unless they return the whole result.
 *
 * <p>A bad input is a {@link SonantException}, a wrong option an {@link IllegalArgumentException}, and a back end that
 * fails a {@link BackendException}. To cancel a call, interrupt its thread: it ends with a {@link
 * CancellationException}, and leaves no half-written file.
 */
public final class Sonant implements AutoCloseable {
    private final Engines engines;
    private final Consumer<String> warnings;
    private final AtomicBoolean closed;

    private Sonant(Builder builder) {
        RunKeys.ENGINE.check(builder.values);
        warnings = builder.warnings;
        Integer asked = builder.values.find(RunKeys.THREADS).orElse(null);
        engines = new Engines(
                builder.values.get(RunKeys.BACKEND),
                builder.values.get(RunKeys.DEVICE),
                asked,
                warnings,
                builder.choices);
        int threads = engines.usual().workers().cores();
        if (asked != null && threads < asked) {
            warnings.accept(RunKeys.THREADS + " is " + asked + ", but the heap and the cores can keep only " + threads
                    + " busy, so that many are used");
        }
        closed = new AtomicBoolean();
    }

    private Sonant(Sonant shared, Consumer<String> warnings) {
        engines = shared.engines;
        closed = shared.closed;
        this.warnings = warnings;
    }

    /** {@return an instance on the best back end, with a thread for each core} */
    public static Sonant open() {
        return builder().build();
    }

    /** {@return a builder that starts from the defaults of {@link #open}} */
    public static Builder builder() {
        return new Builder();
    }

    /** {@return each back end and GPU, and why it is unusable if it is} */
    public static List<DeviceStatus> devices() {
        return DeviceSurvey.devices();
    }

    /**
     * Checks each GPU against the CPU, and times five kinds of work on one core, on all cores and on each real GPU.
     *
     * @param inputs recordings or folders, of which the first few are cut into clips; with none, a synthetic voice
     * @param seconds about how long to time for, in all
     * @param progress takes a line for each step
     * @return the hardware and the speeds, with transfers included
     */
    public static BenchmarkResult benchmark(List<Path> inputs, double seconds, Consumer<String> progress) {
        RunKeys.TIMING.read(Map.of(RunKeys.SECONDS.name(), seconds));
        return new DeviceSurvey(CorpusSample.read(inputs, progress), seconds).benchmark(progress);
    }

    /**
     * Puts NVIDIA's CUDA 11.8 libraries into the user's cache, with their checksums verified.
     *
     * @param progress takes a line for each step
     * @return the folder of the libraries
     */
    public static Path installCudaLibraries(Consumer<String> progress) {
        return installCudaLibraries(null, progress);
    }

    /**
     * Installs the CUDA libraries from a copy of their Maven artifact.
     *
     * @param from the jar, or null to let Maven fetch it
     * @param progress takes a line for each step
     * @return the folder of the libraries
     */
    public static Path installCudaLibraries(@Nullable Path from, Consumer<String> progress) {
        return CudaInstaller.install(from, progress);
    }

    /**
     * Reads a pitch curve.
     *
     * @param file two columns of text: seconds and ratio
     * @return the curve, for {@link ShiftOptions.Builder#pitchCurve}
     */
    public static PitchCurve readPitchCurve(Path file) {
        return CurveFiles.pitchCurve(file);
    }

    /**
     * Reads a time map.
     *
     * @param file two columns of text: the input's and the output's seconds
     * @return the map, for {@link ShiftOptions.Builder#timeMap}
     */
    public static TimeMap readTimeMap(Path file) {
        return CurveFiles.timeMap(file);
    }

    /**
     * A view that keeps one caller's warnings apart from those of others. It costs nothing, and needs no closing.
     *
     * @param warnings takes the warnings of the view's calls, from any thread
     * @return an instance on this one's back end and threads; closing either closes both
     */
    public Sonant withWarnings(Consumer<String> warnings) {
        return new Sonant(this, Objects.requireNonNull(warnings));
    }

    /** {@return {@code cpu} or {@code cuda}; under {@code AUTO}, what the latest job got} */
    public String backend() {
        return engines.latest().engine().backend().name();
    }

    /** {@return one line on the back end in use, and on why it was chosen} */
    public String backendDescription() {
        return engines.latest().reason();
    }

    /** {@return whether the GPU is the emulated one of Sonant's tests, whose speed means nothing} */
    public boolean isEmulated() {
        return engines.latest().engine().backend().isEmulated();
    }

    /**
     * Reads a whole recording into memory.
     *
     * @param file an audio file of any supported format
     * @return every channel, with full scale at 1
     */
    public Audio read(Path file) {
        return call(engine -> AudioInput.read(file, warnings));
    }

    /**
     * Reads audio of any supported format from a stream.
     *
     * @param stream read to its end, and left open
     * @return every channel, with full scale at 1
     */
    public Audio read(InputStream stream) {
        return call(engine -> AudioInput.read(stream, warnings));
    }

    /**
     * Reads saved results back, also ones that were edited or made with another tool.
     *
     * @param json a STEM.json, with its arrays beside it
     * @return the arrays that it lists, with the saved warnings and any about the files
     */
    public Analysis load(Path json) {
        return call(engine -> SavedAnalysis.load(json));
    }

    /**
     * Changes the sample rate, with no delay and no aliasing.
     *
     * @param audio the sound
     * @param rate the new rate, from 8000 to 192000 Hz
     * @return round(samples * rate / old rate) samples in each channel
     */
    public Audio resample(Audio audio, int rate) {
        return call(engine -> Resampler.resample(audio, rate));
    }

    /**
     * Writes a WAV file. Sound that would clip is turned down as a whole, with a warning.
     *
     * @param wav the file to write
     * @param audio the sound
     * @param format how the samples are stored
     */
    public void write(Path wav, Audio audio, SampleFormat format) {
        run(engine -> WavOutput.write(wav, audio, format, warnings));
    }

    /**
     * Analyses sound in memory.
     *
     * @param audio the sound
     * @param options what to compute, and how
     * @return every frame's features, with any warnings
     */
    public Analysis analyze(Audio audio, AnalysisOptions options) {
        return withAnalyzer(audio, options, Analyzer::collect);
    }

    /**
     * Analyses a recording.
     *
     * @param file an audio file of any supported format
     * @param options what to compute, and how
     * @return every frame's features, with any warnings
     */
    public Analysis analyze(Path file, AnalysisOptions options) {
        return withAnalyzer(file, options, Analyzer::collect);
    }

    /**
     * Analyses sound in memory, a block at a time.
     *
     * @param audio the sound
     * @param options what to compute, and how
     * @param blocks takes consecutive frames, in order and on the calling thread
     */
    public void analyze(Audio audio, AnalysisOptions options, Consumer<Analysis> blocks) {
        withAnalyzer(audio, options, analyzer -> stream(analyzer, blocks));
    }

    /**
     * Analyses a recording of any length, a block at a time.
     *
     * @param file an audio file of any supported format
     * @param options what to compute, and how
     * @param blocks takes consecutive frames, in order and on the calling thread
     */
    public void analyze(Path file, AnalysisOptions options, Consumer<Analysis> blocks) {
        withAnalyzer(file, options, analyzer -> stream(analyzer, blocks));
    }

    /**
     * Analyses a corpus into NumPy files, as {@code sonant analyze} does.
     *
     * @param corpus the recordings and the output folder
     * @param options what to compute, and how
     * @return the counts, and each file that failed
     */
    public CorpusSummary analyze(CorpusOptions corpus, AnalysisOptions options) {
        return analyze(corpus, options, new CorpusListener() {
            @Override
            public void warning(String message) {
                warnings.accept(message);
            }
        });
    }

    /**
     * Analyses a corpus, and reports as it goes.
     *
     * @param corpus the recordings and the output folder
     * @param options what to compute, and how
     * @param listener hears of progress, warnings and failures
     * @return the counts, and each file that failed
     */
    public CorpusSummary analyze(CorpusOptions corpus, AnalysisOptions options, CorpusListener listener) {
        return guarded(() -> CorpusRun.analyze(
                bytes -> engines.forJob(Workload.of(options), () -> bytes / 2.0), corpus, options, listener));
    }

    /**
     * The F0-adaptive Gaussian spectrogram. With a row for every sample, a second at 44.1 kHz takes 345 MiB.
     *
     * @param audio the sound
     * @param options the rows to compute, and their F0
     * @return power, and group delay if it was asked for, as [rows][bins]
     */
    public Spectrogram spectrogram(Audio audio, SpectrogramOptions options) {
        return call(Workload.SPECTROGRAM, () -> rows(audio.length(), options), engine -> {
            try (Signal signal = VoiceInput.select(audio, options.analysis(), warnings)) {
                return GaussianSpectrogram.compute(engine, signal, options, warnings);
            }
        });
    }

    /**
     * Writes a recording's spectrogram.
     *
     * @param input an audio file of any supported format
     * @param power the .npy file for the power
     * @param groupDelay the .npy file for the group delay, or null for none
     * @param options the rows to compute, and their F0
     */
    public void spectrogram(Path input, Path power, @Nullable Path groupDelay, SpectrogramOptions options) {
        if (groupDelay == null && options.groupDelay()) {
            throw new IllegalArgumentException("the options ask for group delay; give a file for it");
        }
        run(
                Workload.SPECTROGRAM,
                () -> rows(samples(input), options),
                engine -> GaussianSpectrogram.write(engine, input, power, groupDelay, options, warnings));
    }

    /**
     * Changes a voice's pitch, duration or formants.
     *
     * @param audio one voice
     * @param options the changes
     * @return round(samples * time) samples, which may pass 1
     */
    public Audio shift(Audio audio, ShiftOptions options) {
        return call(engine -> new VoiceShifter(engine).shift(audio, options, warnings));
    }

    /**
     * Changes a voice's pitch, duration or formants, from a file to a WAV file.
     *
     * @param input a recording of one voice
     * @param wav the file to write
     * @param options the changes
     * @param format how the samples are stored
     */
    public void shift(Path input, Path wav, ShiftOptions options, SampleFormat format) {
        WavOutput.check(wav, format);
        run(engine -> new VoiceShifter(engine).shift(input, wav, options, format, warnings));
    }

    /**
     * Shifts a corpus into a folder, as {@code sonant shift INPUT... -o DIR} does. Finished recordings are skipped, and
     * one that fails does not stop the others.
     *
     * @param corpus the recordings, and the folder for their copies
     * @param options what all copies share, and the seed of their ratios
     * @param copies how many copies each recording gets, and the ranges from which their ratios are drawn
     * @param format how the samples are stored
     * @param listener takes the progress, the warnings and the failures
     * @return how many recordings were shifted, skipped and failed
     */
    public CorpusSummary shift(
            CorpusOptions corpus,
            ShiftOptions options,
            CopyOptions copies,
            SampleFormat format,
            CorpusListener listener) {
        return guarded(() -> CorpusRun.shift(engines.usual(), corpus, options, copies, format, listener));
    }

    /**
     * The adaptive harmonic model of a sound, to edit and synthesise.
     *
     * @param audio one voice
     * @param options its F0 and channel
     * @return the harmonics at each instant
     */
    public HarmonicModel harmonicModel(Audio audio, ShiftOptions options) {
        return call(engine -> new VoiceShifter(engine).analyze(audio, options, warnings));
    }

    /**
     * The sound of a harmonic model.
     *
     * @param model from {@link #harmonicModel}, or made by hand
     * @return one channel of the model's length
     */
    public Audio synthesize(HarmonicModel model) {
        return call(engine -> new VoiceShifter(engine).synthesize(model));
    }

    /**
     * Turns F0, envelope and aperiodicity into sound.
     *
     * @param frames the three, on one grid
     * @param options changes on the way
     * @return one channel of round(samples * time) samples, which may pass 1
     */
    public Audio synthesize(VocoderFrames frames, SynthesisOptions options) {
        return synthesize(
                AnalysisBlock.of(frames), options.toBuilder().fromMcep(false).build());
    }

    /**
     * Turns an analysis into sound.
     *
     * @param analysis of a whole recording, with F0, the envelope or {@code mcep}, and aperiodicity or {@code bap}
     * @param options changes on the way
     * @return one channel of round(samples * time) samples, which may pass 1
     */
    public Audio synthesize(Analysis analysis, SynthesisOptions options) {
        return call(engine -> new Vocoder(engine).synthesize(AnalysisBlock.of(analysis), options, warnings));
    }

    /**
     * Turns saved results into sound.
     *
     * @param json a STEM.json, whose arrays may have been edited or made by pyworld
     * @param options changes on the way
     * @return one channel of round(samples * time) samples, which may pass 1
     */
    public Audio synthesize(Path json, SynthesisOptions options) {
        try (SavedVoice voice = call(engine -> new SavedVoice(json, options, warnings))) {
            return call(engine -> new Vocoder(engine).synthesize(voice, options, warnings));
        }
    }

    /**
     * Turns saved results into a WAV file.
     *
     * @param json a STEM.json, whose arrays may have been edited or made by pyworld
     * @param wav the file to write
     * @param options changes on the way
     * @param format how the samples are stored
     */
    public void synthesize(Path json, Path wav, SynthesisOptions options, SampleFormat format) {
        WavOutput.check(wav, format);
        try (SavedVoice voice = call(engine -> new SavedVoice(json, options, warnings))) {
            run(engine -> new Vocoder(engine).synthesize(voice, wav, options, format, warnings));
        }
    }

    /**
     * Makes a carrier speak with a voice and keep its own timbre.
     *
     * @param voice speech or singing; silence is refused
     * @param carrier any sound but silence, looped if it is shorter
     * @param options how much of the voice is kept
     * @return the voice's duration at the carrier's rate and channels; it may pass 1
     */
    public Audio cross(Audio voice, Audio carrier, CrossOptions options) {
        return call(
                Workload.CROSS,
                voice::length,
                engine -> new CrossSynthesis(engine).cross(voice, carrier, options, warnings));
    }

    /**
     * Makes a carrier speak with a voice, from files to a WAV file.
     *
     * @param voice a recording of speech or singing
     * @param carrier a recording of any sound but silence
     * @param wav the file to write
     * @param options how much of the voice is kept
     * @param format how the samples are stored
     */
    public void cross(Path voice, Path carrier, Path wav, CrossOptions options, SampleFormat format) {
        WavOutput.check(wav, format);
        run(
                Workload.CROSS,
                () -> samples(voice),
                engine -> new CrossSynthesis(engine).cross(voice, carrier, wav, options, format, warnings));
    }

    /**
     * Filters every channel by a minimum-phase response that changes in time.
     *
     * @param audio the sound
     * @param power row i is the power response at i * hopSeconds, on N / 2 + 1 bins from 0 Hz to half the rate, with N
     *     a power of two from 16 to 65536. The last row holds to the end, so one row is a fixed filter.
     * @param hopSeconds the time between rows
     * @return a sound as long as the input
     */
    public Audio filter(Audio audio, FrameMatrix power, double hopSeconds) {
        return call(engine -> new CrossSynthesis(engine).filter(audio, power, hopSeconds));
    }

    /**
     * Opens a shifter for a stream. The first live object of a kind takes a few seconds, in which its code is compiled.
     *
     * @param rate the stream's sample rate in Hz
     * @param options the change to start with, and the range of F0
     * @return a shifter that is independent of this instance
     */
    public LiveShifter liveShifter(int rate, LiveShiftOptions options) {
        return guarded(() -> StreamShifter.open(rate, options, warnings));
    }

    /**
     * Opens a cross synthesiser for two streams.
     *
     * @param rate the sample rate of both in Hz
     * @param options the stages; of the analysis, only the range of F0 may be set
     * @return a synthesiser that is independent of this instance
     */
    public LiveCross liveCross(int rate, CrossOptions options) {
        return guarded(() -> StreamCross.open(rate, options, warnings));
    }

    /**
     * Reads a recording into memory as a carrier for a {@link LiveCross}.
     *
     * @param file an audio file, whose channels are mixed
     * @param rate the sample rate in Hz to give it
     * @return the recording, looped without its fades
     */
    public LiveCarrier liveCarrier(Path file, int rate) {
        return CrossSynthesis.loop(read(file), rate, file.toString(), warnings);
    }

    /**
     * Opens an analyser for a stream.
     *
     * @param rate the stream's sample rate in Hz
     * @param options the hop, the range of F0, the FFT size, the mel-cepstrum's, and features from F0, voicing, the envelope, aperiodicity and their codes
     * @return an analyser that is independent of this instance
     */
    public LiveAnalyzer liveAnalyzer(int rate, AnalysisOptions options) {
        return guarded(() -> StreamAnalyzer.open(rate, options, warnings));
    }

    /**
     * Draws a picture. It needs a font, and the optional dependency JFreeChart.
     *
     * @param input an audio file or a STEM.json
     * @param png the file to write: SVG if it ends in .svg, which needs the optional Batik too, and otherwise PNG
     * @param options what the picture shows
     */
    public void plot(Path input, Path png, PlotOptions options) {
        run(engine -> Pictures.write(engine, input, png, options, warnings));
    }

    /**
     * Writes a report on a folder of results.
     *
     * @param folder the output of an analysis of a corpus
     * @return the path of {@code report.html} in it
     */
    public Path report(Path folder) {
        return call(engine -> Report.write(folder, warnings));
    }

    /**
     * Writes F0's statistics and the stored formants and voice measures as CSV. A recording whose results or TextGrid
     * are unusable is left out, and is in the summary.
     *
     * @param folder the output of an analysis of a corpus
     * @param csv the file to write
     * @param options whether a row is a recording or a labelled interval
     * @return the number of rows, and the failures
     */
    public TableSummary table(Path folder, Path csv, TableOptions options) {
        return call(engine -> MeasureTable.write(folder, csv, options, warnings));
    }

    /**
     * Writes the F0 and formants of a folder of results as Praat's Pitch, PitchTier and Formant files.
     *
     * @param folder the output of an analysis of a corpus
     * @param output the folder for the files, which keep their relative stems
     * @param force whether to replace files that were corrected since an earlier export, or are not from one
     * @return the number of recordings that were exported, as {@code analysed}, and each that failed
     */
    public CorpusSummary export(Path folder, Path output, boolean force) {
        return call(engine -> PraatExport.write(folder, output, force, warnings));
    }

    /**
     * An analysis of arrays that were edited, or that a model made, to synthesise. Their values are checked then.
     *
     * @param grid the rate, the length and the frames of the sound
     * @param arrays by the names of {@link Analysis#arrays}, each [frames][columns]
     * @param fftSize what codes are decoded to if no array shows it, or null for the default at the rate
     * @param mcepAlpha the all-pass constant of {@code mcep}, or null if there is none
     * @return an analysis that holds those arrays
     */
    public static Analysis analysisOf(
            FrameGrid grid, Map<String, FrameMatrix> arrays, @Nullable Integer fftSize, @Nullable Double mcepAlpha) {
        return AnalysisBlock.of(grid, arrays, fftSize, mcepAlpha);
    }

    /**
     * The mel-cepstra of envelopes, in SPTK's convention.
     *
     * @param envelope [frames][bins]: power
     * @param order the last coefficient
     * @param alpha the all-pass constant, between -1 and 1
     * @return [frames][order + 1]
     */
    public static FrameMatrix mcepOfEnvelope(FrameMatrix envelope, int order, double alpha) {
        return Codecs.mcepOfEnvelope(envelope, order, alpha);
    }

    /**
     * The envelopes of mel-cepstra.
     *
     * @param mcep [frames][order + 1]
     * @param alpha the all-pass constant that they were made with
     * @param fftSize the envelopes' FFT size
     * @return [frames][fftSize / 2 + 1]: power
     */
    public static FrameMatrix envelopeOfMcep(FrameMatrix mcep, double alpha, int fftSize) {
        return Codecs.envelopeOfMcep(mcep, alpha, fftSize);
    }

    /**
     * Codes envelopes as WORLD's {@code CodeSpectralEnvelope} does. The result is not {@link #mcepOfEnvelope}'s.
     *
     * @param envelope [frames][bins]: power
     * @param rate in Hz
     * @param dimensions the number of coefficients, from 1 to a quarter of the FFT size
     * @return [frames][dimensions]
     */
    public static FrameMatrix codeSpectralEnvelope(FrameMatrix envelope, int rate, int dimensions) {
        return Codecs.codeSpectralEnvelope(envelope, rate, dimensions);
    }

    /**
     * Decodes envelopes as WORLD's {@code DecodeSpectralEnvelope} does.
     *
     * @param coded [frames][dimensions]
     * @param rate in Hz
     * @param fftSize the envelopes' FFT size, a power of two
     * @return [frames][fftSize / 2 + 1]: power
     */
    public static FrameMatrix decodeSpectralEnvelope(FrameMatrix coded, int rate, int fftSize) {
        return Codecs.decodeSpectralEnvelope(coded, rate, fftSize);
    }

    /**
     * Codes aperiodicity as WORLD's {@code CodeAperiodicity} does, which gives the {@code bap} feature.
     *
     * @param aperiodicity [frames][bins]: noise amplitude over total amplitude
     * @param rate in Hz, from 12,000
     * @return [frames][{@link #aperiodicityBands}]: the level in dB at 3 kHz, 6 kHz and so on
     */
    public static FrameMatrix codeAperiodicity(FrameMatrix aperiodicity, int rate) {
        return Codecs.codeAperiodicity(aperiodicity, rate);
    }

    /**
     * Decodes aperiodicity as WORLD's {@code DecodeAperiodicity} does. A frame whose mean is above -0.5 dB is all 1.
     *
     * @param bap [frames][{@link #aperiodicityBands}]: dB. Under 12 kHz, it is the one band of {@link Feature#BAP}.
     * @param rate in Hz
     * @param fftSize the result's FFT size, a power of two
     * @return [frames][fftSize / 2 + 1]: noise amplitude over total amplitude
     */
    public static FrameMatrix decodeAperiodicity(FrameMatrix bap, int rate, int fftSize) {
        return Codecs.decodeAperiodicity(bap, rate, fftSize);
    }

    /**
     * The number of bands in WORLD's code for aperiodicity.
     *
     * @param rate in Hz
     * @return 0 under 12 kHz, 1 at 16 kHz, and up to 5
     */
    public static int aperiodicityBands(int rate) {
        return CodedBands.countInWorld(rate);
    }

    /** Frees the threads and everything on the GPU. Call it when no other call is running. */
    @Override
    public synchronized void close() {
        if (!closed.getAndSet(true)) {
            engines.close();
        }
    }

    /** The back end, and why it was chosen. */
    @Override
    public String toString() {
        return "Sonant[" + backendDescription() + "]";
    }

    private <T> T withAnalyzer(Audio audio, AnalysisOptions options, Function<Analyzer, T> use) {
        return call(Workload.of(options), audio::length, engine -> {
            List<String> found = new ArrayList<>();
            try (Signal signal = VoiceInput.select(audio, options, found::add)) {
                return use.apply(new Analyzer(engine, signal, options, found));
            }
        });
    }

    private <T> T withAnalyzer(Path file, AnalysisOptions options, Function<Analyzer, T> use) {
        return call(Workload.of(options), () -> samples(file), engine -> {
            List<String> found = new ArrayList<>();
            try (LoadedAudio audio = VoiceInput.load(file, Stem.display(file), options, found::add)) {
                return use.apply(new Analyzer(engine, audio.signal(), VoiceInput.optionsFor(file, options), found));
            }
        });
    }

    private static Analyzer stream(Analyzer analyzer, Consumer<Analysis> blocks) {
        analyzer.run(blocks);
        return analyzer;
    }

    /** Roughly, and without decoding. */
    private static double samples(Path file) {
        return file.toFile().length() / 2.0;
    }

    /** Roughly, at a usual rate. */
    private static double rows(double samples, SpectrogramOptions options) {
        double seconds = options.endSeconds() - options.startSeconds();
        return Math.min(samples, seconds * 44_100) / options.stride();
    }

    private void run(Consumer<Engine> work) {
        call(returning(work));
    }

    private void run(Workload kind, DoubleSupplier samples, Consumer<Engine> work) {
        call(kind, samples, returning(work));
    }

    private static Function<Engine, Engine> returning(Consumer<Engine> work) {
        return engine -> {
            work.accept(engine);
            return engine;
        };
    }

    private <T> T call(Function<Engine, T> work) {
        return guarded(() -> engines.usual().call(work));
    }

    private <T> T call(Workload kind, DoubleSupplier samples, Function<Engine, T> work) {
        return guarded(() -> engines.forJob(kind, samples).call(work));
    }

    private <T> T guarded(Supplier<T> work) {
        if (closed.get()) {
            throw new IllegalStateException("this Sonant is closed");
        }
        try {
            return work.get();
        } catch (SonantException e) {
            if (Thread.currentThread().isInterrupted()) {
                // The interrupt closed a file's channel; the file is not at fault.
                throw (CancellationException) new CancellationException("cancelled").initCause(e);
            }
            throw e;
        }
    }

    /** Chooses the back end and the threads. */
    public static final class Builder {
        private final OptionValues values = new OptionValues();
        private Consumer<String> warnings =
                message -> System.getLogger("io.sonant").log(System.Logger.Level.WARNING, message);

        private Consumer<String> choices = line -> {};

        private Builder() {}

        /** Where the batched work runs; {@link BackendChoice#AUTO} by default. */
        public Builder backend(BackendChoice backend) {
            return with(Map.of(RunKeys.BACKEND.name(), backend));
        }

        /** The GPU, counted from 0. */
        public Builder device(int device) {
            return with(Map.of(RunKeys.DEVICE.name(), device));
        }

        /** The threads of a call, its caller included; by default one for each core. Results do not depend on it. */
        public Builder threads(int threads) {
            return with(Map.of(RunKeys.THREADS.name(), threads));
        }

        /** Sets {@code backend}, {@code device} or {@code threads} by name, as {@link Options.AbstractBuilder#with} does. */
        public Builder with(Map<String, ?> options) {
            RunKeys.ENGINE.apply(options, values);
            return this;
        }

        /** Takes the warnings that have no result to go in, from any thread. By default they are logged. */
        public Builder warnings(Consumer<String> warnings) {
            this.warnings = Objects.requireNonNull(warnings);
            return this;
        }

        /** Takes a line whenever {@link BackendChoice#AUTO} has chosen for a kind of large job, which says what and why. */
        public Builder choices(Consumer<String> choices) {
            this.choices = Objects.requireNonNull(choices);
            return this;
        }

        /**
         * Makes the instance. A GPU is opened and tested only at the first work that needs it.
         *
         * @throws BackendException if CUDA was demanded and there is no such GPU
         */
        public Sonant build() {
            return new Sonant(this);
        }
    }
}
