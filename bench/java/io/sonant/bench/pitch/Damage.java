package io.sonant.bench.pitch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** The fixed conditions of the benchmark. A level in dB is that of the whole take over the noise. */
public final class Damage {
    private final Map<String, UnaryOperator<Take>> conditions = new LinkedHashMap<>();
    private final Dice dice = new Dice(7);

    /** With the noises and the talkers of some material. */
    public Damage(Material material) {
        Speakers speakers = new Speakers(material);
        List<float[]> talkers = new ArrayList<>();
        while (talkers.size() < 24) {
            talkers.add(Filters.levelled(speakers.talker(2400, dice).samples(), 1));
        }
        BiFunction<Integer, Integer, float[]> babble = (count, length) -> Noises.crowd(talkers, count, 0, length, dice);
        conditions.put("Clean", take -> take);
        for (int decibels : new int[] {10, 0}) {
            noise("A café at " + decibels + " dB", decibels, length -> {
                float[] crowd = babble.apply(10, length);
                Filters.add(crowd, Noises.stretch(dice.of(material.instruments()), length, dice), 0, 0.4);
                Filters.add(crowd, Noises.clatter(length, dice), 0, 0.3);
                return Noises.inRoom(crowd, 0.7, -3, false, dice);
            });
        }
        noise("Babble at 5 dB", 5, length -> babble.apply(6, length));
        noise("A boat at 5 dB", 5, length -> Noises.stretch(material.noises().get(0), length, dice));
        noise("A storm at 5 dB", 5, length -> Noises.stretch(material.noises().get(1), length, dice));
        noise("Pink noise at 0 dB", 0, length -> Noises.coloured(length, 1, 20, dice));
        conditions.put(
                "A room: 0.5 s, direct sound 3 dB over the rest",
                take -> take.with(Noises.inRoom(take.samples(), 0.5, 3, true, dice)));
        double[] hum = {1, 0.5, 0.7, 0.25, 0.3, 0.15, 0.15};
        noise("Mains hum at 10 dB", 10, length -> Noises.drone(length, dice.of(List.of(50, 60)), 0, hum, dice));
        conditions.put(
                "The telephone band",
                take -> take.with(
                        Filters.lowPass(Filters.highPass(take.samples().clone(), 300, 4), 3400, 8)));
    }

    /** By name, the first of them no damage at all. Each use draws other noise, in a fixed order. */
    public Map<String, UnaryOperator<Take>> conditions() {
        return conditions;
    }

    private void noise(String name, double decibels, IntFunction<float[]> maker) {
        conditions.put(name, take -> {
            float[] noise = Filters.levelled(
                    maker.apply(take.samples().length), Filters.rms(take.samples()) * Math.pow(10, -decibels / 20));
            return take.with(Filters.add(noise, take.samples(), 0, 1));
        });
    }
}
