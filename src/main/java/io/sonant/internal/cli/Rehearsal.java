package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.SampleFormat;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the usual commands on a tiny sound, in the working folder. The launcher notes which classes that loads, and saves
 * them in an archive from which later runs start.
 */
public final class Rehearsal {
    private static final int RATE = 8000;
    private static final List<String> COMMANDS = List.of(
            "analyze voice.wav -o out --features f0,voicing,envelope,aperiodicity,mcep",
            "analyze . -o out --features f0,voicing,envelope,aperiodicity,mcep",
            "analyze voice.wav -o out2 --features range,cepstrum --fast --method sdce-mfa --f0 out --f0-min 100",
            "synth out/voice.json -o synth.wav",
            "shift voice.wav -o shift.wav --pitch 1.2",
            "cross voice.wav voice.wav -o cross.wav",
            "analyze --help");

    private Rehearsal() {}

    /** Takes no arguments. */
    public static void main(String[] arguments) {
        float[] sawtooth = new float[RATE / 10];
        for (int n = 0; n < sawtooth.length; n++) {
            sawtooth[n] = (n % 40 - 20) / 100f;
        }
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            sonant.write(Path.of("voice.wav"), Audio.of(sawtooth, RATE), SampleFormat.PCM_16);
        }
        for (String command : COMMANDS) {
            String[] words = command.split(" ", -1);
            Main.commandLine(words).execute(words);
        }
    }
}
