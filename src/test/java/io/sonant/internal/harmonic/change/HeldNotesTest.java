package io.sonant.internal.harmonic.change;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.F0Track;
import io.sonant.testing.Voices;
import org.junit.jupiter.api.Test;

class HeldNotesTest {
    @Test
    void aWideVibratoIsHeldFromItsStartAndASyllableOrAGlideIsNot() {
        F0Track note = Voices.track(
                time -> time < 0.5 ? 0 : Voices.vibrato(300, 150, 5).applyAsDouble(time), 2);
        F0Track syllable = Voices.track(time -> Math.abs(time - 1) < 0.12 ? 120 : 0, 2);
        F0Track glide = Voices.track(time -> 100 * Math.pow(2, time), 2);

        assertThat(HeldNotes.share(note, 2, 0.4)).isZero();
        assertThat(HeldNotes.share(note, 2, 0.52)).isOne();
        assertThat(HeldNotes.share(note, 2, 1.25)).isOne();
        assertThat(HeldNotes.share(syllable, 2, 1)).isZero();
        assertThat(HeldNotes.share(glide, 2, 1)).isZero();
    }

    @Test
    void aNoteEndsWithTheSound() {
        F0Track steady = Voices.track(time -> 200, 1);

        assertThat(HeldNotes.share(steady, 0.2, 0.1)).isZero();
        assertThat(HeldNotes.share(steady, 1, 0)).isOne();
    }
}
