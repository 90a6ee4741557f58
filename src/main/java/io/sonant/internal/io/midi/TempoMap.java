package io.sonant.internal.io.midi;

import java.math.BigInteger;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.Sequence;
import javax.sound.midi.Track;

/** Turns the ticks of a MIDI sequence into seconds. Tempo changes count in whichever track they stand. */
final class TempoMap {
    private static final int SET_TEMPO = 0x51;
    private static final double DEFAULT_SECONDS_PER_BEAT = 0.5;

    private final NavigableMap<Long, Tempo> tempos = new TreeMap<>();

    TempoMap(Sequence sequence) {
        if (sequence.getDivisionType() != Sequence.PPQ) {
            tempos.put(0L, new Tempo(0, 1.0 / sequence.getDivisionType() / sequence.getResolution()));
            return;
        }
        NavigableMap<Long, Double> beats = new TreeMap<>(Map.of(0L, DEFAULT_SECONDS_PER_BEAT));
        for (Track track : sequence.getTracks()) {
            for (int i = 0; i < track.size(); i++) {
                if (track.get(i).getMessage() instanceof MetaMessage meta && meta.getType() == SET_TEMPO) {
                    beats.put(track.get(i).getTick(), new BigInteger(1, meta.getData()).doubleValue() / 1e6);
                }
            }
        }
        beats.forEach((tick, beat) -> tempos.put(tick, new Tempo(seconds(tick), beat / sequence.getResolution())));
    }

    double seconds(long tick) {
        Map.Entry<Long, Tempo> tempo = tempos.floorEntry(tick);
        return tempo == null ? 0 : tempo.getValue().start + (tick - tempo.getKey()) * tempo.getValue().secondsPerTick;
    }

    private record Tempo(double start, double secondsPerTick) {}
}
