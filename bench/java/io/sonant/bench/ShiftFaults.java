package io.sonant.bench;

import io.sonant.bench.PeerShifters.Shifter;
import io.sonant.data.Audio;
import io.sonant.data.F0Track;
import io.sonant.internal.dsp.Resampler;
import io.sonant.testing.SharedData;
import io.sonant.testing.ShiftArtefacts;
import io.sonant.testing.Voices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The parts of {@link ShiftBench} that look for what a listener would object to: thumps, hiss and a poor stretch. */
final class ShiftFaults {
    private static final double FOUR_SEMITONES = Math.pow(2, 4 / 12.0);
    private static final double STRETCH = 1.5;
    private static final int RATE = 16_000;

    /** Only the start of a long song is taken, since the peers are slow. */
    private static final int SONG_SECONDS = 13;

    /** Pairs of Hz and amplitude. */
    private static final double[][] DRIFTING = {
        {250, 0.3, 502, 0.03, 750, 0.01},
        {250, 0.2, 502, 0.2, 747, 0.2},
        {250, 0.03, 503, 0.3, 751, 0.1, 998, 0.1},
        {120, 0.1, 241, 0.2, 358, 0.2, 482, 0.1}
    };

    private ShiftFaults() {}

    static void thumps(Map<String, Shifter> shifters, Praat praat, Path scratch) {
        List<Audio> dry = songs();
        List<Audio> wet = dry.stream()
                .map(song -> Audio.of(ShiftArtefacts.reverberant(song.mono(), song.rate()), song.rate()))
                .toList();
        List<F0Track> tracks = dry.stream()
                .map(song -> praat.pitch(PeerShifters.write(scratch, song), 70, 1100))
                .toList();
        Table table = new Table(
                "Thumps, 4 semitones up: the worst burst in dB against the note, and jumps in the songs",
                "Shifter",
                "250, 502 and 750 Hz",
                "Worst of 4 such tones",
                "Jumps, dry",
                "Jumps, in a room");
        shifters.forEach((name, shifter) -> {
            double[] bursts = new double[DRIFTING.length];
            for (int i = 0; i < bursts.length; i++) {
                Audio tone = Audio.of(ShiftArtefacts.partials(RATE, 3, DRIFTING[i]), RATE);
                bursts[i] = ShiftArtefacts.worstBurstDb(
                        shifter.shift(tone, FOUR_SEMITONES).mono(), RATE, FOUR_SEMITONES * DRIFTING[i][0]);
            }
            table.row(
                    name,
                    bursts[0],
                    Arrays.stream(bursts).max().orElseThrow(),
                    jumps(shifter, dry, tracks),
                    jumps(shifter, wet, tracks));
        });
    }

    static void hiss(Map<String, Shifter> shifters) {
        List<Audio> songs = songs();
        Table table = new Table(
                "Hiss, an octave up: the largest change of level in dB in any song",
                "Shifter",
                "2 to 8 kHz, whole",
                "2 to 8 kHz, any second",
                "Loudness, whole",
                "Loudness, any second");
        shifters.forEach((name, shifter) -> {
            double[] worst = new double[4];
            for (Audio song : songs) {
                float[] shifted = Arrays.copyOf(shifter.shift(song, 2).mono(), song.length());
                float[][] before = {ShiftArtefacts.upperBand(song.mono(), song.rate()), song.mono()};
                float[][] after = {ShiftArtefacts.upperBand(shifted, song.rate()), shifted};
                for (int i = 0; i < worst.length; i++) {
                    double change = ShiftArtefacts.worstChangeDb(
                            before[i / 2], after[i / 2], i % 2 == 0 ? song.length() : song.rate());
                    worst[i] = Math.abs(change) > Math.abs(worst[i]) ? change : worst[i];
                }
            }
            table.row(name, worst[0], worst[1], worst[2], worst[3]);
        });
    }

    static void pitchRoundTrip(Map<String, Shifter> shifters, Pesq pesq) {
        List<Audio> speech = speech();
        Table table = new Table("Speech at 16 kHz, 4 semitones up and back", "Shifter", "Wide-band PESQ");
        shifters.forEach((name, shifter) -> table.row(
                name,
                score(pesq, speech, audio -> shifter.shift(shifter.shift(audio, FOUR_SEMITONES), 1 / FOUR_SEMITONES))));
    }

    /** A stretcher may undo its own faults, so each one's result is also taken back by every other. */
    static void stretchRoundTrip(Map<String, Shifter> stretchers, Pesq pesq) {
        List<Audio> speech = speech();
        List<String> columns = new ArrayList<>(List.of("Stretched by"));
        stretchers.keySet().forEach(name -> columns.add("Back by " + name));
        Table table = new Table(
                "Speech at 16 kHz, stretched by 1.5 and back: wide-band PESQ", columns.toArray(String[]::new));
        stretchers.forEach((name, there) -> {
            List<Object> row = new ArrayList<>(List.of(name));
            for (Shifter back : stretchers.values()) {
                row.add(score(pesq, speech, audio -> back.shift(there.shift(audio, STRETCH), 1 / STRETCH)));
            }
            table.row(row.toArray());
        });
    }

    static void stretchOneWay(Map<String, Shifter> stretchers) {
        float[] noise = Voices.noise(5 * RATE, 0.1, 1);
        float[] bursts = ShiftArtefacts.bursts(RATE, 20);
        Table table = new Table(
                "Stretched by 1.5, one way",
                "Stretcher",
                "% of a burst's energy within 8 ms",
                "Its worst error of timing, ms",
                "Periodicity of white noise");
        table.row(
                "none",
                100 * ShiftArtefacts.burstScores(bursts, RATE, 1).compactness(),
                0.0,
                ShiftArtefacts.periodicity(noise, RATE));
        stretchers.forEach((name, stretcher) -> {
            ShiftArtefacts.BurstScores scores = ShiftArtefacts.burstScores(
                    stretcher.shift(Audio.of(bursts, RATE), STRETCH).mono(), RATE, STRETCH);
            table.row(
                    name,
                    100 * scores.compactness(),
                    scores.worstMilliseconds(),
                    ShiftArtefacts.periodicity(
                            stretcher.shift(Audio.of(noise, RATE), STRETCH).mono(), RATE));
        });
    }

    private static int jumps(Shifter shifter, List<Audio> songs, List<F0Track> tracks) {
        int jumps = 0;
        for (int i = 0; i < songs.size(); i++) {
            Audio song = songs.get(i);
            jumps += ShiftArtefacts.jumps(
                    song.mono(),
                    tracks.get(i),
                    FOUR_SEMITONES,
                    shifter.shift(song, FOUR_SEMITONES).mono(),
                    song.rate());
        }
        return jumps;
    }

    private static double score(Pesq pesq, List<Audio> speech, UnaryOperator<Audio> change) {
        return speech.stream()
                .mapToDouble(
                        audio -> pesq.score(audio.mono(), change.apply(audio).mono()))
                .average()
                .orElseThrow();
    }

    private static List<Audio> speech() {
        return SharedData.recordings("speech").stream()
                .map(file -> Resampler.resample(PeerShifters.read(file), Pesq.RATE))
                .toList();
    }

    private static List<Audio> songs() {
        return SharedData.recordings("singing").stream()
                .map(PeerShifters::read)
                .map(song -> Audio.of(
                        Arrays.copyOf(song.mono(), Math.min(song.length(), SONG_SECONDS * song.rate())), song.rate()))
                .toList();
    }
}
