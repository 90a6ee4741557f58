package io.sonant.internal.io.midi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.F0Track;
import io.sonant.data.SonantException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files are written byte by byte, at 96 ticks to a beat. */
class MidiMelodyTest {
    /** 120 beats a minute, and 60 from the second beat on. */
    private static final String TEMPO = "00ff510307a120 60ff51030f4240";

    /** A4 for a beat and a little, A3 for a beat, a beat's rest, and A5, with running status and ends of velocity 0. */
    private static final String VOICE = "00ff0303566f78 00904540 603940 054500 5b3900 605140 60805100";

    private static final String CHORD = "00ff030450c3a272 00913c40 004040 603c00 004000";
    private static final String DRUMS = "00992440 602400";

    @TempDir
    Path folder;

    @Test
    void followsTheTempoTakesLegatoAndSkipsDrums() throws IOException {
        F0Track melody = MidiMelody.read(file(TEMPO, VOICE, DRUMS), null, 440);

        assertThat(DoubleStream.of(0, 0.499, 0.5, 1.499, 1.5, 2.499, 2.5, 3.499, 3.5)
                        .map(melody::at)
                        .toArray())
                .containsExactly(new double[] {440, 440, 220, 220, 0, 0, 880, 880, 0}, within(1e-9));
    }

    @Test
    void aChordIsRefusedWithTheTracksToPickFrom() throws IOException {
        Path file = file(TEMPO, CHORD, VOICE);

        assertThatThrownBy(() -> MidiMelody.read(file, null, 440))
                .hasMessageContainingAll("song.mid", "chord at 0.00 s", "melodyTrack", "Pâr", "Vox");
        assertThatThrownBy(() -> MidiMelody.read(file, "3", 440)).hasMessageContainingAll("no track", "Vox");
        assertThat(MidiMelody.read(file, "vox", 432)).isEqualTo(MidiMelody.read(file, "2", 432));
        assertThat(MidiMelody.read(file, "2", 432).at(1)).isEqualTo(216);
    }

    @Test
    void aFileThatIsCutAnywhereIsRefused() throws IOException {
        Path file = file(TEMPO, VOICE, DRUMS);
        byte[] whole = Files.readAllBytes(file);
        for (int length = 4; length < whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> MidiMelody.read(file, null, 440), "%d bytes", length)
                    .isInstanceOf(SonantException.class)
                    .hasMessageContaining("song.mid");
        }
    }

    private Path file(String... tracks) throws IOException {
        StringBuilder hex = new StringBuilder("4d546864000000060001%04x0060".formatted(tracks.length));
        for (String track : tracks) {
            String events = track.replace(" ", "") + "00ff2f00";
            hex.append("4d54726b%08x".formatted(events.length() / 2)).append(events);
        }
        return Files.write(folder.resolve("song.mid"), HexFormat.of().parseHex(hex));
    }
}
