package io.sonant.internal.demo;

import java.util.Arrays;
import java.util.Random;

/**
 * A small source-filter synthesiser: band-limited pulses and breath through a cascade of formant resonators. Pitch,
 * loudness and formants glide to the targets of each sound in turn. The same calls always give the same samples.
 */
final class Singer {
    static final int RATE = 22_050;

    private static final double BREATH = 0.012;
    private static final double HISS = 0.05;
    private static final double HISS_REFERENCE_HZ = 6500;
    private static final double VIBRATO_HZ = 5.5;
    private static final double VIBRATO_ONSET_SECONDS = 0.2;
    private static final int RETUNE_SAMPLES = 16;

    private final double tractScale;
    private final double vibratoSemitones;
    private final Random random = new Random(1);
    private final Resonator[] tract;
    private final Glide[] formants;
    private final Resonator teeth = new Resonator();
    private final Glide pitch;
    private final Glide voice = new Glide(0.012, 0);
    private final Glide hiss = new Glide(0.008, 0);
    private final Glide vibrato = new Glide(0.04, 0);
    private float[] samples = new float[0];
    private double phase;
    private double lastNoise;

    /**
     * A voice that starts on a MIDI note.
     *
     * @param tractScale the formants' frequencies over an adult male's
     * @param vibratoSemitones the vibrato's reach to each side; 0 for speech, whose pitch also moves more slowly
     */
    Singer(double firstNote, double tractScale, double vibratoSemitones) {
        this.tractScale = tractScale;
        this.vibratoSemitones = vibratoSemitones;
        pitch = new Glide(vibratoSemitones > 0 ? 0.02 : 0.05, firstNote);
        tract = new Resonator[(int) (RATE / 2.0 / (1000 * tractScale))];
        formants = new Glide[tract.length];
        for (int i = 0; i < tract.length; i++) {
            tract[i] = new Resonator();
            formants[i] = new Glide(vibratoSemitones > 0 ? 0.028 : 0.015, Phone.UH.formant(i));
        }
    }

    /** Adds a sound on a MIDI note, where 69 is 440 Hz. */
    Singer sing(Phone phone, double note, double seconds) {
        int start = samples.length;
        samples = Arrays.copyOf(samples, start + (int) (seconds * RATE));
        if (phone.hissHz() > 0) {
            teeth.tune(phone.hissHz(), 1500);
        }
        double hissLevel = phone.hissHz() > 0 ? HISS * Math.pow(HISS_REFERENCE_HZ / phone.hissHz(), 2) : 0;
        for (int n = start; n < samples.length; n++) {
            double depth = vibrato.toward(vibratoSemitones * Math.min(1, (n - start) / (VIBRATO_ONSET_SECONDS * RATE)));
            double hz = hertz(pitch.toward(note) + depth * Math.sin(2 * Math.PI * VIBRATO_HZ * n / RATE));
            phase = (phase + 2 * Math.PI * hz / RATE) % (2 * Math.PI);
            double noise = random.nextGaussian();
            double source = voice.toward(phone.voice()) * (sawtooth(phase, hz) + BREATH * noise);
            double friction = hiss.toward(hissLevel) * (noise - lastNoise);
            lastNoise = noise;
            samples[n] = (float) (throughTract(source, phone, n % RETUNE_SAMPLES == 0) + teeth.next(friction));
        }
        return this;
    }

    /** All that was sung, at no particular level. */
    float[] samples() {
        return samples;
    }

    static double hertz(double note) {
        return 440 * Math.pow(2, (note - 69) / 12);
    }

    /** The sum of sin(k phase) / k, tapered to nothing at half the rate so that no harmonic enters with a click. */
    static double sawtooth(double phase, double hz) {
        double harmonics = RATE / (2 * hz);
        double twiceCosine = 2 * Math.cos(phase);
        double previous = 0;
        double sine = Math.sin(phase);
        double sum = 0;
        for (int k = 1; k < harmonics; k++) {
            sum += sine * (1.0 / k - 1 / harmonics);
            double next = twiceCosine * sine - previous;
            previous = sine;
            sine = next;
        }
        return sum;
    }

    private double throughTract(double source, Phone phone, boolean retune) {
        double value = source;
        // The highest first: after the moving formants, they would amplify the steps of retuning.
        for (int i = tract.length - 1; i >= 0; i--) {
            double hz = tractScale * (phone.voice() > 0 ? formants[i].toward(phone.formant(i)) : formants[i].value);
            if (retune) {
                tract[i].tune(hz, tractScale * 80 + hz * hz / 70_000);
            }
            value = tract[i].next(value);
        }
        return value;
    }

    /** Follows a target through two one-pole low-passes, so that it starts and arrives smoothly. */
    private static final class Glide {
        private final double share;
        private double halfway;
        private double value;

        Glide(double seconds, double start) {
            share = 1 / (seconds * RATE);
            halfway = start;
            value = start;
        }

        double toward(double target) {
            halfway += share * (target - halfway);
            value += share * (halfway - value);
            return value;
        }
    }

    /** Two poles with a gain of 1 at 0 Hz. */
    private static final class Resonator {
        private double a1;
        private double a2;
        private double y1;
        private double y2;

        void tune(double hz, double bandwidthHz) {
            double radius = Math.exp(-Math.PI * bandwidthHz / RATE);
            a1 = 2 * radius * Math.cos(2 * Math.PI * hz / RATE);
            a2 = -radius * radius;
        }

        double next(double x) {
            double y = (1 - a1 - a2) * x + a1 * y1 + a2 * y2;
            y2 = y1;
            y1 = y;
            return y;
        }
    }
}
