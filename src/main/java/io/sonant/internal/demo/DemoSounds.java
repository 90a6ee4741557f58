package io.sonant.internal.demo;

import static io.sonant.internal.demo.Phone.AH;
import static io.sonant.internal.demo.Phone.AW;
import static io.sonant.internal.demo.Phone.EE;
import static io.sonant.internal.demo.Phone.EH;
import static io.sonant.internal.demo.Phone.L;
import static io.sonant.internal.demo.Phone.OH;
import static io.sonant.internal.demo.Phone.OO;
import static io.sonant.internal.demo.Phone.PAUSE;
import static io.sonant.internal.demo.Phone.S;
import static io.sonant.internal.demo.Phone.SH;
import static io.sonant.internal.demo.Phone.UH;
import static io.sonant.internal.demo.Phone.Y;

import io.sonant.data.Audio;
import java.util.Random;

/** The demonstration's recordings, each about three seconds long. Pitches are MIDI notes. */
final class DemoSounds {
    private static final double PEAK = 0.5;

    /** A quiet room, 80 dB under full scale: digital silence would be unlike any recording. */
    private static final double ROOM_NOISE = 1e-4;

    private DemoSounds() {}

    /** "Alleluia" around G3, with vibrato. */
    static Audio tenor() {
        return recorded(new Singer(54, 1.03, 0.55)
                .sing(PAUSE, 54, 0.1)
                .sing(AH, 55, 0.6)
                .sing(L, 57, 0.12)
                .sing(EH, 59, 0.55)
                .sing(L, 60, 0.12)
                .sing(OO, 62, 0.7)
                .sing(Y, 60, 0.18)
                .sing(AH, 57, 0.3)
                .sing(AH, 55, 0.85)
                .sing(PAUSE, 55, 0.2)
                .samples());
    }

    /** An arpeggio from G4 to G5, where the harmonics are too far apart for one frame to show the formants. */
    static Audio soprano() {
        return recorded(new Singer(66, 1.2, 0.7)
                .sing(PAUSE, 66, 0.1)
                .sing(AH, 67, 0.5)
                .sing(AH, 71, 0.5)
                .sing(EH, 74, 0.5)
                .sing(AH, 79, 1.2)
                .sing(PAUSE, 79, 0.2)
                .samples());
    }

    /** A fall from D3 to G2. */
    static Audio bass() {
        return recorded(new Singer(49, 0.92, 0.4)
                .sing(PAUSE, 49, 0.1)
                .sing(OH, 50, 0.7)
                .sing(L, 48, 0.1)
                .sing(AW, 47, 0.7)
                .sing(OH, 43, 1.2)
                .sing(PAUSE, 43, 0.2)
                .samples());
    }

    /** "She saw a yellow shoe". */
    static Audio speech() {
        return recorded(new Singer(48, 1, 0)
                .sing(PAUSE, 48, 0.1)
                .sing(SH, 48, 0.16)
                .sing(EE, 49, 0.2)
                .sing(S, 52, 0.16)
                .sing(AW, 53, 0.34)
                .sing(UH, 47, 0.12)
                .sing(Y, 46, 0.14)
                .sing(EH, 51, 0.16)
                .sing(L, 50, 0.1)
                .sing(OH, 47, 0.22)
                .sing(SH, 51, 0.18)
                .sing(OO, 51, 0.16)
                .sing(OO, 42, 0.3)
                .sing(PAUSE, 42, 0.2)
                .samples());
    }

    /** A G major chord of slightly detuned sawtooths: rich enough to carry any vowel. */
    static Audio chord() {
        float[] samples = new float[3 * Singer.RATE];
        for (double note : new double[] {43, 50.03, 54.95, 59.04, 61.97}) {
            double hz = Singer.hertz(note);
            for (int n = 0; n < samples.length; n++) {
                double fade = Math.min(1, Math.min(n, samples.length - n) / (0.03 * Singer.RATE));
                samples[n] += (float) (fade * Singer.sawtooth(note + 2 * Math.PI * hz * n / Singer.RATE, hz));
            }
        }
        return recorded(samples);
    }

    private static Audio recorded(float[] samples) {
        double peak = 0;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        Random room = new Random(2);
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) (PEAK / peak * samples[n] + ROOM_NOISE * room.nextGaussian());
        }
        return Audio.of(samples, Singer.RATE);
    }
}
