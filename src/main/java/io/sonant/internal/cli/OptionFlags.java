package io.sonant.internal.cli;

import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A mixin whose flags set the library's options by name: {@code --f0-min} sets {@code f0_min}. So a flag needs only its
 * declaration. Its field gives its type, and the default that the help shows; nothing else reads it.
 */
interface OptionFlags {
    /** Those that a command was called with, for a builder's {@code with}. */
    static Map<String, Object> given(CommandSpec command) {
        Map<String, Object> given = new HashMap<>();
        for (OptionSpec flag : command.commandLine().getParseResult().matchedOptions()) {
            if (owner(flag) instanceof OptionFlags) {
                given.put(flag.longestName().substring(2).replace('-', '_'), flag.getValue());
            }
        }
        return given;
    }

    private static Object owner(OptionSpec flag) {
        try {
            return flag.scope().get();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
