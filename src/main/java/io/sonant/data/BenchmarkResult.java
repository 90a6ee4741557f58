package io.sonant.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How fast this machine is on its CPU and on each GPU. Immutable. */
public final class BenchmarkResult {
    private final Map<String, String> hardware;
    private final Map<String, Map<String, Double>> speeds = new LinkedHashMap<>();
    private final boolean agrees;
    private final List<String> notes;

    /**
     * Copies its arguments.
     *
     * @param hardware see {@link #hardware}
     * @param speeds see {@link #speeds}
     * @param agrees see {@link #agrees}
     * @param notes see {@link #notes}
     */
    public BenchmarkResult(
            Map<String, String> hardware, Map<String, Map<String, Double>> speeds, boolean agrees, List<String> notes) {
        this.hardware = Collections.unmodifiableMap(new LinkedHashMap<>(hardware));
        speeds.forEach((work, row) -> this.speeds.put(work, Collections.unmodifiableMap(new LinkedHashMap<>(row))));
        this.agrees = agrees;
        this.notes = List.copyOf(notes);
    }

    /** {@return a description of the {@code CPU}, and of {@code GPU 0} and so on} */
    public Map<String, String> hardware() {
        return hardware;
    }

    /** {@return for each kind of work, the times real time on {@code one core}, {@code all cores} and each GPU that is real and right} */
    public Map<String, Map<String, Double>> speeds() {
        return Collections.unmodifiableMap(speeds);
    }

    /** {@return false if a GPU gave other results than the CPU} */
    public boolean agrees() {
        return agrees;
    }

    /** {@return sentences on what was checked, and on what was not timed and why} */
    public List<String> notes() {
        return notes;
    }

    /** {@return the same as plain values, under the keys of the command's JSON} */
    public Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("hardware", hardware);
        map.put("times_real_time", speeds());
        map.put("agrees", agrees);
        map.put("notes", notes);
        return map;
    }

    /** The hardware, a table and the notes, in lines. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        hardware.forEach((name, description) -> text.append(name + ": " + description + "\n"));
        text.append(String.format("\n%-20s", "Times real time"));
        speeds.values().stream()
                .limit(1)
                .forEach(row -> row.keySet().forEach(name -> text.append(String.format("%12s", name))));
        speeds.forEach((work, row) -> {
            text.append(String.format("\n%-20s", work));
            row.values()
                    .forEach(
                            speed -> text.append(String.format(Locale.ROOT, speed < 100 ? "%12.1f" : "%12.0f", speed)));
        });
        return text + "\n\n" + String.join("\n", notes);
    }
}
