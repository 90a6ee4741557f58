package io.sonant.internal.harmonic;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.F0Track;
import io.sonant.data.ShiftOptions;
import io.sonant.data.TimeMap;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Resampler;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.harmonic.change.Modification;
import io.sonant.internal.harmonic.change.Targets;
import io.sonant.internal.harmonic.change.TimeWarp;
import io.sonant.internal.harmonic.model.AnalysedInstant;
import io.sonant.internal.harmonic.model.HarmonicAnalysis;
import io.sonant.internal.harmonic.model.HarmonicSynthesis;
import io.sonant.internal.harmonic.model.VoicedEdges;
import io.sonant.internal.harmonic.splice.Splice;
import io.sonant.internal.harmonic.splice.SplicedSound;
import io.sonant.internal.harmonic.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * One recording on its way through the method of Kafentzis, Degottex, Rosec and Stylianou, "Pitch modifications of
 * speech based on an adaptive harmonic model" (ICASSP 2014). {@link HarmonicAnalysis} has the model's equations and
 * {@link Modification} those of the change. What has no pitch to change is copied, and {@link Timeline} joins the two.
 *
 * <p>Analysis and amplitudes run on blocks side by side; phases, loudness and splices follow in order of time; and
 * synthesis runs side by side again. Only a few blocks exist at once.
 */
final class ShiftPipeline {
    private final Recording recording;
    private final List<Signal> channels;
    private final ShiftOptions options;
    private final Engine engine;
    private final Consumer<String> warnings;
    private final TimeWarp warp;
    private final List<HarmonicSynthesis> syntheses = new ArrayList<>();
    private final List<SplicedSound> copies = new ArrayList<>();

    /** Changes the recording, or, if there are {@code channels}, each of them as the recording would be changed. */
    ShiftPipeline(
            Recording recording,
            List<Signal> channels,
            ShiftOptions options,
            Engine engine,
            Consumer<String> warnings) {
        this.recording = recording;
        this.channels = channels;
        this.options = options;
        this.engine = engine;
        this.warnings = warnings;
        warp = new TimeWarp(options, recording.rate());
    }

    /** Gives each channel's sink the first {@code length} samples of its result, in blocks. It can run once. */
    void run(long length, List<Consumer<float[]>> sinks) {
        List<Signal> moved = new ArrayList<>();
        try {
            Signal guide = withMovedFormants(recording.signal(), moved);
            for (int c = 0; c < sinks.size(); c++) {
                SplicedSound copy =
                        new SplicedSound(channels.isEmpty() ? guide : withMovedFormants(channels.get(c), moved));
                Consumer<float[]> sink = sinks.get(c);
                copies.add(copy);
                syntheses.add(new HarmonicSynthesis(length, engine.workers(), block -> sink.accept(copy.addTo(block))));
            }
            if (options.pitch().ratios().length == 1
                    && keepsPitch()
                    && options.time() == 1
                    && options.timeMap().isEmpty()
                    && options.formant() == 1) {
                new HarmonicAnalysis(recording.signal(), channels, recording.f0(), true)
                        .run(engine.workers(), block -> block, block -> play(List.of(), block));
            } else {
                change(guide);
            }
            syntheses.forEach(HarmonicSynthesis::finish);
        } finally {
            moved.forEach(Signal::close);
        }
    }

    private void change(Signal copied) {
        AnalysisOptions analysis = options.analysis();
        boolean given = analysis.f0().isPresent() || analysis.f0File().isPresent();

        F0Track f0 = given || keepsPitch()
                ? recording.f0()
                : VoicedEdges.extended(recording.f0(), recording.signal(), analysis.f0Min(), analysis.f0Max());
        warnOfUnusedTimes();
        ShiftOptions tuned = Tuning.isAsked(options)
                ? options.toBuilder()
                        .pitchCurve(new Tuning(options, recording.signal(), warp, warnings).curve(f0))
                        .build()
                : options;
        Targets targets = new Targets(recording, f0, tuned, engine.backend());
        Modification voice = new Modification(options, recording.rate());
        Timeline timeline = new Timeline(voice, copied, recording.rate(), warp);
        new HarmonicAnalysis(recording.signal(), channels, f0, false).run(engine.workers(), targets::of, block -> {
            block.forEach(timeline::add);
            play(timeline.release(false), voice.release(false));
        });
        play(timeline.release(true), voice.release(true));
    }

    private boolean keepsPitch() {
        return !Tuning.isAsked(options)
                && Arrays.stream(options.pitch().ratios()).allMatch(ratio -> ratio == 1);
    }

    /** One point beyond the end sets the last stretch. More, or one far beyond, suggest another unit or another take. */
    private void warnOfUnusedTimes() {
        double[] times = options.timeMap().map(TimeMap::inputSeconds).orElse(new double[1]);
        double seconds = (double) recording.signal().length() / recording.rate();
        if (times[times.length - 1] > 1.1 * seconds + 1) {
            warnings.accept("the time map goes on to " + times[times.length - 1] + " s, and the sound lasts "
                    + (float) seconds + " s; its first column must be the input's seconds");
        }
    }

    private void play(List<Splice> splices, List<AnalysedInstant> instants) {
        for (int c = 0; c < syntheses.size(); c++) {
            int channel = c;
            copies.get(c).add(splices);
            syntheses
                    .get(c)
                    .add(instants.stream()
                            .map(instant -> channels.isEmpty()
                                    ? instant.frame()
                                    : instant.channels().get(channel))
                            .toList());
        }
    }

    /** The samples that, played at the signal's rate, have their spectrum scaled by the formant ratio. */
    private Signal withMovedFormants(Signal signal, List<Signal> toClose) {
        int rate = (int) Math.round(signal.rate() / options.formant());
        if (rate == signal.rate()) {
            return signal;
        }
        toClose.add(Resampler.resample(signal, rate));
        return toClose.get(toClose.size() - 1);
    }
}
