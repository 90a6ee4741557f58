package io.sonant.internal.compute;

import io.sonant.data.BackendException;

/** A back end on a GPU. It takes none of the card's memory until its first work. */
public interface GpuBackend extends Backend {
    /** The GPU's number, from 0. */
    int number();

    /** Opens the device now, or throws {@link BackendException}. */
    void open();

    /** The note on a subject, which holds only for this card, this driver, and this version with its kernels. */
    Note note(String subject);

    /** Text that changes with the libraries that long transforms and filters use. */
    String libraries();

    /** Loads and tests cuFFT and cuBLAS now, even if they have failed in an earlier run, and warns of what fails. */
    void testLibraries();
}
