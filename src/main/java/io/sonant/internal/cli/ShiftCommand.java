package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.CopyOptions;
import io.sonant.data.CorpusOptions;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.Endings;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.RunKeys;
import io.sonant.internal.options.ShiftKeys;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sonant shift}. */
@Command(
        name = "shift",
        description = "Change a voice's pitch, duration or formants.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sonant shift voice.wav -o higher.wav --semitones 4",
            "  sonant shift voice.wav -o slower.wav --time 1.5",
            "  sonant shift voice.wav -o child.wav --pitch 1.6 --formant 1.25",
            "  sonant shift take.wav -o tuned.wav --scale D:major",
            "  sonant shift corpus/ -o augmented/ --copies 3 --semitones-range -2,2 --time-range 0.9,1.1",
            "",
            "For folders, lists and several files, -o is a folder, and a repeated command resumes."
        })
final class ShiftCommand extends ComputingCommand {
    @Mixin
    CorpusFlags corpus;

    @Mixin
    AudioOutputOptions audio;

    @Override
    List<OptionTable> ownTables() {
        return List.of(ShiftKeys.TABLE, ShiftKeys.COPYING, RunKeys.CORPUS, RunKeys.SOUND);
    }

    @Override
    int run(Sonant sonant) {
        SampleFormat format = RunKeys.sampleFormat(values(RunKeys.SOUND));
        Map<String, Object> given = given(ShiftKeys.TABLE);
        Outputs.refuseToReplace(audio.output, (Path) given.get(ShiftKeys.PITCH_CURVE.name()), (Path)
                given.get(ShiftKeys.TIME_MAP.name()));
        given.computeIfPresent(ShiftKeys.PITCH_CURVE.name(), (name, file) -> Sonant.readPitchCurve((Path) file));
        given.computeIfPresent(ShiftKeys.TIME_MAP.name(), (name, file) -> Sonant.readTimeMap((Path) file));
        Map<String, Object> aboutCopies = given(ShiftKeys.COPYING);
        ShiftOptions options = ShiftOptions.builder().with(given).build();
        CorpusOptions files = corpus.into(audio.output, values(RunKeys.CORPUS));
        if (aboutCopies.isEmpty() && isOneFile(files) && !namesFolder()) {
            sonant.shift(files.inputs().get(0), audio.output, options, format);
            if (files.sync() && Files.isRegularFile(audio.output)) {
                AtomicFiles.syncWithName(audio.output);
            }
            return DONE;
        }
        if (!namesFolder() && Endings.isAudio(audio.output.toString())) {
            throw new IllegalArgumentException(audio.output + ": names one file, but folders, lists, several inputs and"
                    + " copies go into a folder; give one to -o");
        }
        CopyOptions copies = CopyOptions.builder().with(aboutCopies).build();
        CorpusConsole console = new CorpusConsole(this);
        return console.run(sonant, files, "shifted", () -> sonant.shift(files, options, copies, format, console));
    }

    private static boolean isOneFile(CorpusOptions files) {
        if (!files.lists().isEmpty()
                || files.segments().isPresent()
                || files.inputs().size() > 1) {
            return false;
        }
        Path input = files.inputs().get(0);
        return !Files.isDirectory(input)
                && (!Endings.isList(input.toString())
                        || Endings.isAudio(files.output().toString()));
    }

    /** A Path drops a final slash, so that is looked for as it was typed. */
    private boolean namesFolder() {
        List<String> typed = spec.findOption("-o").originalStringValues();
        return Files.isDirectory(audio.output) || typed.get(typed.size() - 1).endsWith("/");
    }
}
