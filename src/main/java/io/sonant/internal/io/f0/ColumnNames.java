package io.sonant.internal.io.f0;

import io.sonant.data.F0Unit;
import io.sonant.internal.io.text.NumberTable;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the names in a table's header mean. A column that is not there is -1. */
final class ColumnNames {
    static final Pattern TIME = word("t|s|secs?|seconds?|ms|msec|milliseconds?|(frame)?times?|timestamp");
    static final Pattern MILLISECONDS = word("ms|msec|milliseconds?");
    static final Pattern FLAG =
            Pattern.compile("^(is[ _]?)?(vuv|v[/_]uv|voiced|voicing|unvoiced)([ _.]?(flag|mask))?( ?[(\\[].*)?$");
    static final Pattern UNVOICED = word("(is)?unvoiced(flag)?");

    /** Tools disagree on whether this is 1 where voiced or where unvoiced. */
    static final Pattern UNCLEAR_FLAG = Pattern.compile("^uv$");

    static final Pattern CONFIDENCE =
            word("(pitch|f0)?conf(idence)?|periodicity|(voiced|voicing)?prob(s|ability|abilities)?");
    static final Pattern OTHER_UNIT = word("khz|cents?|semitones?|st|mel|erb|log2|log10");

    /** F0 in openSMILE's usual configurations. Those of GeMAPS count semitones from A0. */
    static final Pattern SMILE_F0 = Pattern.compile("^f0(final|semitonefrom27\\.5hz|(?=_sma))(_sma\\d?(nz)?)?$");

    static final Pattern FROM_A0 = Pattern.compile("semitonefrom27\\.5hz");
    static final Pattern SMILE_TIME = Pattern.compile("^(frametime|start)$");

    private static final Pattern LOG = word("log|ln|(l|log|ln)f0");
    private static final Pattern MIDI = word("midi");

    /** The names for F0, the surest first: a table with "F0 (Hz)" may also have "F1 (Hz)". */
    private static final List<Pattern> F0 =
            List.of(SMILE_F0, word("f0"), word("pitch"), word("freq|frequency|hz"), word("(l|log|ln)f0|midi"));

    private final NumberTable table;

    ColumnNames(NumberTable table) {
        this.table = table;
    }

    /** The column of F0. Among several, the one in Hz. */
    int f0() {
        for (Pattern name : F0) {
            int[] named = columns(name).filter(c -> !is(c, CONFIDENCE)).toArray();
            int[] inHz = IntStream.of(named)
                    .filter(c -> unit(c) == null && !is(c, OTHER_UNIT))
                    .toArray();
            if (named.length > 0) {
                return named.length == 1 ? named[0] : inHz.length == 1 ? inHz[0] : -1;
            }
        }
        return -1;
    }

    /** The one column with such a name. */
    int only(Pattern name) {
        int[] found = columns(name).toArray();
        return found.length == 1 ? found[0] : -1;
    }

    /** The first column with such a name. */
    int first(Pattern name) {
        return columns(name).findFirst().orElse(-1);
    }

    boolean is(int column, Pattern name) {
        return name.matcher(table.name(column).toLowerCase(Locale.ROOT)).find();
    }

    /** The unit that a column's name gives, if it is not Hz. */
    @Nullable
    F0Unit unit(int column) {
        return is(column, MIDI) || is(column, FROM_A0) ? F0Unit.MIDI : is(column, LOG) ? F0Unit.LOG : null;
    }

    private IntStream columns(Pattern name) {
        return IntStream.range(0, table.columns()).filter(column -> is(column, name));
    }

    private static Pattern word(String alternatives) {
        return Pattern.compile("(?<![a-z])(" + alternatives + ")(?![a-z])");
    }
}
