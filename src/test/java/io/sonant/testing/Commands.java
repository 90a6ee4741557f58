package io.sonant.testing;

import io.sonant.internal.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** Runs the {@code sonant} command inside the test's JVM. */
public final class Commands {
    private Commands() {}

    /** What a command did. */
    public record Result(int status, String out, String err) {
        public List<String> errors() {
            return err.lines().filter(line -> line.startsWith("error: ")).toList();
        }

        public List<String> warnings() {
            return err.lines().filter(line -> line.startsWith("warning: ")).toList();
        }
    }

    /** Runs a command line; paths and numbers are taken as they print. */
    public static Result run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), words);
        return new Result(status, out.toString(), err.toString());
    }
}
