package io.sonant.bench;

import java.nio.file.Path;

/** The C baseline on FFTW, {@code bench/c/fftw_baseline.c}. Its plan is found once and kept as wisdom. */
final class Fftw {
    private final Path program = Programs.compile("fftw_baseline", "-lfftw3f", "-lm");

    /** The seconds that so many shifts take, without the planning. */
    double seconds(int fftSize, double period, long shifts) {
        Path wisdom = program.getParent().resolveSibling("fftw.wisdom");
        return Double.parseDouble(
                Programs.run(program, wisdom, fftSize, period, shifts).split(" ")[0]);
    }
}
