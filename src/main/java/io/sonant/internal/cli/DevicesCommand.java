package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.RunKeys;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code sonant devices}. An unusable back end is its answer, not its failure, so the exit status is still 0. */
@Command(name = "devices", description = "List each back end, and why one is unusable.")
final class DevicesCommand extends BaseCommand {
    @Option(
            names = "--install",
            description = "First put NVIDIA's CUDA 11.8 libraries (1 GB, under NVIDIA's licence) into your cache."
                    + " Maven fetches them (2 GB) unless its local repository has them.")
    boolean install;

    @Override
    List<OptionTable> tables() {
        return List.of(RunKeys.INSTALLING);
    }

    @Override
    int run() {
        Path jar = values(RunKeys.INSTALLING).find(RunKeys.FROM).orElse(null);
        if (install) {
            terminal().line("the CUDA 11.8 libraries are in " + Sonant.installCudaLibraries(jar, terminal()::line));
        } else if (jar != null) {
            throw new IllegalArgumentException("--from names what to install; add --install");
        }
        Sonant.devices().forEach(device -> print(device.toString()));
        return DONE;
    }
}
