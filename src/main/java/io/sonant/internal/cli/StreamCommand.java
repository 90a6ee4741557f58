package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.BackendChoice;
import io.sonant.data.LiveProcessor;
import io.sonant.internal.io.files.StandardStreams;
import io.sonant.internal.options.LiveKeys;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.RunKeys;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.List;
import java.util.Locale;

/** What the commands under {@code sonant live} share: the rate, the pipes, and what they say on standard error. */
abstract class StreamCommand extends BaseCommand {
    /** The command's own options. */
    abstract OptionTable ownTable();

    /** Opens the live object, and runs it until the input ends. */
    abstract void run(Sonant sonant, int rate, SamplePipes pipes) throws IOException;

    /** What is done with each block. */
    @FunctionalInterface
    interface BlockStep {
        void accept(float[] block, int count) throws IOException;
    }

    @Override
    final List<OptionTable> tables() {
        return List.of(LiveKeys.STREAM, ownTable(), RunKeys.ENGINE);
    }

    @Override
    final int run() {
        int rate = values(LiveKeys.STREAM)
                .find(LiveKeys.RATE)
                .orElseThrow(
                        () -> new IllegalArgumentException("raw samples do not say their rate; give " + LiveKeys.RATE));
        if (values(RunKeys.ENGINE).get(RunKeys.BACKEND) == BackendChoice.CUDA) {
            throw new IllegalArgumentException("live work runs on the CPU; leave out " + RunKeys.BACKEND);
        }
        try (Sonant sonant = Sonant.builder()
                .backend(BackendChoice.CPU)
                .threads(1)
                .warnings(this::warn)
                .build()) {
            run(sonant, rate, new SamplePipes(StandardStreams.input(), StandardStreams.output()));
            return DONE;
        } catch (ClosedByInterruptException e) {
            return INTERRUPTED;
        } catch (IOException e) {
            fail("a pipe has failed (" + e.getMessage() + "); check the programs before and after this one", e);
            return INPUT_FAILED;
        }
    }

    /** Says that a live object is ready, and gives it every block. */
    final void pump(LiveProcessor live, SamplePipes pipes, BlockStep step) throws IOException {
        terminal()
                .line(String.format(
                        Locale.ROOT,
                        "latency %d samples (%.1f ms)",
                        live.latency(),
                        1000.0 * live.latency() / live.rate()));
        float[] block = new float[SamplePipes.BLOCK];
        boolean hasWarned = false;
        for (int count = pipes.read(block); count > 0; count = pipes.read(block)) {
            step.accept(block, count);
            if (!hasWarned && live.badSamples() > 0) {
                hasWarned = true;
                warn(
                        "standard input: samples that are NaN or far over full scale are taken as silence; is it little-endian float32?");
            }
        }
        if (pipes.hasPartialSample()) {
            warn("standard input: ends within a sample, which is left out; is it float32?");
        }
    }
}
