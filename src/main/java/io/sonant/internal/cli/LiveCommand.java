package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.CrossOptions;
import io.sonant.data.Feature;
import io.sonant.data.LiveAnalyzer;
import io.sonant.data.LiveCarrier;
import io.sonant.data.LiveCross;
import io.sonant.data.LiveFrame;
import io.sonant.data.LiveShiftOptions;
import io.sonant.data.LiveShifter;
import io.sonant.internal.analysis.features.Features;
import io.sonant.internal.io.files.StandardStreams;
import io.sonant.internal.options.LiveKeys;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.ShiftKeys;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonant live}, with its three commands. */
@Command(
        name = "live",
        usageHelpWidth = 100,
        description = "Change or analyse a voice as it comes, in raw little-endian float32 mono samples.",
        subcommands = {LiveCommand.Shift.class, LiveCommand.Cross.class, LiveCommand.Analyze.class},
        footerHeading = "%nExample, between a microphone and a speaker:%n",
        footer = {
            "  (sleep 6; rec -q --buffer 512 -t f32 -c 1 -r 48000 -) |",
            "    sonant live shift --rate 48000 --semitones 4 |",
            "    play -q --buffer 512 -t f32 -c 1 -r 48000 -"
        })
final class LiveCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Command(
            name = "shift",
            description = "Change a voice's pitch and formants, or tune it, from standard input to standard output.")
    static final class Shift extends StreamCommand {
        @Override
        OptionTable ownTable() {
            return LiveKeys.SHIFT;
        }

        @Override
        void run(Sonant sonant, int rate, SamplePipes pipes) throws IOException {
            Map<String, Object> given = given(LiveKeys.SHIFT);
            given.computeIfPresent(ShiftKeys.PITCH_CURVE.name(), (name, file) -> Sonant.readPitchCurve((Path) file));
            LiveShifter shifter = sonant.liveShifter(
                    rate, LiveShiftOptions.builder().with(given).build());
            pump(shifter, pipes, (block, count) -> {
                shifter.process(block, block, 0, count);
                pipes.write(block, count);
            });
            pipes.write(shifter.flush(), shifter.latency());
        }
    }

    @Command(name = "cross", description = "Make a recording speak with the voice on standard input.")
    static final class Cross extends StreamCommand {
        @Parameters(
                paramLabel = "CARRIER",
                description = "The sound that speaks. It is mixed to one channel, resampled and looped.")
        Path file;

        @Override
        OptionTable ownTable() {
            return LiveKeys.CROSS;
        }

        @Override
        void run(Sonant sonant, int rate, SamplePipes pipes) throws IOException {
            CrossOptions options =
                    CrossOptions.builder().with(given(LiveKeys.CROSS)).build();
            if (StandardStreams.isNamedBy(file)) {
                throw new IllegalArgumentException("standard input has the voice; give the carrier as a file");
            }
            LiveCarrier carrier = sonant.liveCarrier(file, rate);
            LiveCross cross = sonant.liveCross(rate, options);
            float[] sound = new float[SamplePipes.BLOCK];
            pump(cross, pipes, (block, count) -> {
                carrier.read(sound, 0, count);
                cross.process(block, sound, block, 0, count);
                pipes.write(block, count);
            });
            pipes.write(cross.flush(), cross.latency());
        }
    }

    @Command(
            name = "analyze",
            description =
                    "Write a row of CSV for each frame of standard input: its time, F0, voicing and the other features.")
    static final class Analyze extends StreamCommand {
        @Override
        OptionTable ownTable() {
            return LiveKeys.ANALYSIS;
        }

        @Override
        void run(Sonant sonant, int rate, SamplePipes pipes) throws IOException {
            LiveAnalyzer analyzer = sonant.liveAnalyzer(
                    rate,
                    AnalysisOptions.builder().with(given(LiveKeys.ANALYSIS)).build());
            List<Feature> features = Stream.concat(Stream.of(Feature.F0, Feature.VOICING), Stream.of(Feature.values()))
                    .distinct()
                    .filter(feature -> analyzer.columns(feature) > 0)
                    .toList();
            StringBuilder rows = new StringBuilder("time");
            for (Feature feature : features) {
                for (int column = 0; column < analyzer.columns(feature); column++) {
                    rows.append(',').append(feature).append(Features.isVector(feature.toString()) ? "" : "_" + column);
                }
            }
            pipes.write(rows.append('\n'));
            rows.setLength(0);
            Consumer<LiveFrame> row = frame -> {
                rows.append(Math.round(frame.seconds() * 1e6) / 1e6);
                for (Feature feature : features) {
                    for (float value : frame.values(feature)) {
                        rows.append(',').append(value);
                    }
                }
                rows.append('\n');
            };
            pump(analyzer, pipes, (block, count) -> {
                analyzer.process(block, 0, count, row);
                pipes.write(rows);
                rows.setLength(0);
            });
            analyzer.flush(row);
            pipes.write(rows);
        }
    }
}
