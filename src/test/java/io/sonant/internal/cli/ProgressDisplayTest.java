package io.sonant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
    private final StringWriter text = new StringWriter();
    private final Terminal terminal = new Terminal(new PrintWriter(text));
    private long nanos;

    @Test
    void aLogGetsPlainLinesEverMoreRarely() {
        ProgressDisplay display = new ProgressDisplay(terminal, false, () -> nanos);
        for (int second = 1; second <= 10; second++) {
            nanos += 1_000_000_000;
            display.update(second, 100, second / 100.0, 500.0 * second);
        }

        assertThat(text.toString().lines())
                .containsExactly(
                        "2%  2/100 files  500x real time  1 min 38 s left",
                        "4%  4/100 files  500x real time  1 min 36 s left",
                        "8%  8/100 files  500x real time  1 min 32 s left");
    }

    @Test
    void aTerminalGetsABarThatStaysUnderTheMessages() {
        ProgressDisplay display = new ProgressDisplay(terminal, true, () -> nanos);
        nanos = 1_000_000_000;
        display.update(1, 2, 0.5, 30);
        terminal.warning("odd\033[2J");

        String bar = "[##########----------] 50%  1/2 files  30x real time  1.0 s left";
        assertThat(text.toString()).endsWith(bar + "\r\033[Kwarning: odd\\x1b[2J" + System.lineSeparator() + bar);
    }
}
