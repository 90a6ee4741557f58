package io.sonant.internal.plot.report;

import io.sonant.internal.plot.Labels;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Sums over a corpus, and the part of the page that shows them, which needs no script. */
final class Totals {
    private static final Set<Finding> SUSPICIOUS = EnumSet.range(Finding.TRUNCATED, Finding.WARNINGS);
    private static final int MOST_KINDS = 8;

    private final Map<Finding, Integer> counts = new EnumMap<>(Finding.class);
    private final Map<Long, Integer> rates = new TreeMap<>();
    private final Map<String, Integer> methods = new TreeMap<>();
    private final F0Histogram f0 = new F0Histogram();
    private final VowelChart vowels = new VowelChart();
    private int rows;
    private int suspicious;
    private double seconds;

    void add(FileSummary file) {
        rows++;
        file.findings.forEach(finding -> counts.merge(finding, 1, Integer::sum));
        suspicious += Collections.disjoint(file.findings, SUSPICIOUS) ? 0 : 1;
        seconds += Double.isNaN(file.seconds) ? 0 : file.seconds;
        f0.add(file.voicedHz, file.hopSeconds);
        vowels.add(file.formants, file.hopSeconds);
        if (file.rate > 0) {
            rates.merge((long) file.rate, 1, Integer::sum);
        }
        if (!file.method.isEmpty()) {
            methods.merge(file.method, 1, Integer::sum);
        }
    }

    int rows() {
        return rows;
    }

    int count(Finding finding) {
        return counts.getOrDefault(finding, 0);
    }

    /** A user's text as the content of an element. */
    static String escape(String text) {
        return Labels.visible(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    String html() {
        StringBuilder html = new StringBuilder("<dl class='totals'>\n");
        html.append(card("Analysed", String.valueOf(rows - count(Finding.FAILED) - count(Finding.DAMAGED))))
                .append(card("Failed", String.valueOf(count(Finding.FAILED))))
                .append(card("Suspicious", String.valueOf(suspicious)))
                .append(card("Audio", duration(seconds)))
                .append(card("Voiced", duration(f0.seconds())));
        if (f0.seconds() > 0) {
            html.append(card("Median F0", hertz(0.5) + " Hz"))
                    .append(card("F0, 5 to 95 %", hertz(0.05) + "&ndash;" + hertz(0.95) + " Hz"));
        }
        html.append("</dl>\n<p class='faint'>")
                .append(kinds("Rates", rates, " Hz"))
                .append(kinds("Methods", methods, ""))
                .append("</p>\n<h2>F0 distribution</h2>\n")
                .append(f0.svg())
                .append(vowels.html())
                .append("\n<h2>Files</h2>\n<div id='filters'>")
                .append("<button data-finding='' aria-pressed='true'>all <b>" + rows + "</b></button>\n");
        for (Finding finding : Finding.values()) {
            html.append("<button data-finding='" + finding + "' title='" + finding.meaning() + "' aria-pressed='false'"
                    + (count(finding) == 0 ? " disabled>" : ">") + finding + " <b>" + count(finding)
                    + "</b></button>\n");
        }
        return html.append("</div>").toString();
    }

    private String hertz(double share) {
        return Labels.number(f0.quantile(share), 0);
    }

    private static String card(String label, String value) {
        return "<div><dt>" + label + "</dt><dd>" + value + "</dd></div>\n";
    }

    private static String kinds(String label, Map<?, Integer> files, String unit) {
        StringJoiner list = new StringJoiner(", ", label + ": ", files.size() > MOST_KINDS ? " and others. " : ". ");
        files.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Collections.reverseOrder()))
                .limit(MOST_KINDS)
                .forEach(kind -> list.add(escape(kind.getKey().toString()) + unit + " (" + kind.getValue() + ")"));
        return list.setEmptyValue("").toString();
    }

    private static String duration(double seconds) {
        if (seconds < 120) {
            return Labels.number(seconds, 1) + " s";
        }
        return seconds < 7200 ? Labels.number(seconds / 60, 1) + " min" : Labels.number(seconds / 3600, 1) + " h";
    }
}
