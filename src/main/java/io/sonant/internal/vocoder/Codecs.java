package io.sonant.internal.vocoder;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.FrameMatrix;
import io.sonant.internal.compute.CodedBands;
import io.sonant.internal.dsp.batch.LogCoding;

/** Codes and decodes users' whole arrays, with their shapes and values checked. The facade describes each call. */
public final class Codecs {
    private static final int LEAST_FFT_SIZE = 16;

    private Codecs() {}

    /** From [frames][bins] to [frames][order + 1]. */
    public static FrameMatrix mcepOfEnvelope(FrameMatrix envelope, int order, double alpha) {
        return encode(
                envelope,
                MelCepstrum.of(2 * (envelope.columns() - 1), order, alpha).coding());
    }

    /** From [frames][order + 1] to [frames][fftSize / 2 + 1]. */
    public static FrameMatrix envelopeOfMcep(FrameMatrix mcep, double alpha, int fftSize) {
        return decode(
                "the mcep",
                mcep,
                MelCepstrum.of(fftSize, mcep.columns() - 1, alpha).coding());
    }

    /** From [frames][bins] to [frames][dimensions]. */
    public static FrameMatrix codeSpectralEnvelope(FrameMatrix envelope, int rate, int dimensions) {
        return encode(envelope, WorldEnvelopeCodec.of(checked(rate), bins("the envelope", envelope), dimensions));
    }

    /** From [frames][dimensions] to [frames][fftSize / 2 + 1]. */
    public static FrameMatrix decodeSpectralEnvelope(FrameMatrix coded, int rate, int fftSize) {
        return decode(
                "the coded envelope", coded, WorldEnvelopeCodec.of(checked(rate), bins(fftSize), coded.columns()));
    }

    /** From [frames][bins] to [frames][bands]. */
    public static FrameMatrix codeAperiodicity(FrameMatrix aperiodicity, int rate) {
        if (CodedBands.countInWorld(checked(rate)) == 0) {
            throw new IllegalArgumentException(
                    "WORLD's code has no band at a rate of " + rate + " Hz; it needs 12000 Hz or more");
        }
        String name = "the aperiodicity";
        WorldAperiodicityCodec codec = new WorldAperiodicityCodec(rate, bins(name, aperiodicity));
        RowSource rows = ValueChecks.ratios(name, RowSource.of(aperiodicity), aperiodicity.columns());
        return FrameMatrix.wrap(codec.encode(rows.read(0, aperiodicity.frames())), codec.bands());
    }

    /** From [frames][bands] to [frames][fftSize / 2 + 1]. */
    public static FrameMatrix decodeAperiodicity(FrameMatrix bap, int rate, int fftSize) {
        WorldAperiodicityCodec codec = new WorldAperiodicityCodec(checked(rate), bins(fftSize));
        if (bap.columns() != codec.bands()) {
            throw new IllegalArgumentException("the coded aperiodicity has " + bap.columns() + " columns; at a rate of "
                    + rate + " Hz it must have " + codec.bands());
        }
        RowSource rows = ValueChecks.bap("the coded aperiodicity", RowSource.of(bap), codec.bands());
        return FrameMatrix.wrap(
                codec.decode(rows.read(0, bap.frames()), WorldAperiodicityCodec.WORLD_UNVOICED_DB), bins(fftSize));
    }

    private static FrameMatrix encode(FrameMatrix envelope, LogCoding coding) {
        RowSource rows = ValueChecks.envelope("the envelope", RowSource.of(envelope), coding.bins());
        return FrameMatrix.wrap(coding.encode(rows.read(0, envelope.frames())), coding.size());
    }

    private static FrameMatrix decode(String name, FrameMatrix codes, LogCoding coding) {
        RowSource rows = ValueChecks.decoded(name, RowSource.of(codes), coding);
        return FrameMatrix.wrap(rows.read(0, codes.frames()), coding.bins());
    }

    private static int checked(int rate) {
        if (rate < Audio.MIN_RATE || rate > Audio.MAX_RATE) {
            throw new IllegalArgumentException(
                    "the rate is " + rate + " Hz; it must be from " + Audio.MIN_RATE + " to " + Audio.MAX_RATE + " Hz");
        }
        return rate;
    }

    private static int bins(String name, FrameMatrix spectra) {
        if (!isFftSize(2L * (spectra.columns() - 1))) {
            throw new IllegalArgumentException(
                    name + " has " + spectra.columns() + " columns; it needs FFT size / 2 + 1 bins, such as 513");
        }
        return spectra.columns();
    }

    private static int bins(int fftSize) {
        if (!isFftSize(fftSize)) {
            throw new IllegalArgumentException("the FFT size is " + fftSize + "; it must be a power of two from "
                    + LEAST_FFT_SIZE + " to " + AnalysisOptions.MAX_FFT_SIZE);
        }
        return fftSize / 2 + 1;
    }

    /** Whether spectra can be decoded to this size. */
    public static boolean isFftSize(long size) {
        return size >= LEAST_FFT_SIZE && size <= AnalysisOptions.MAX_FFT_SIZE && Long.bitCount(size) == 1;
    }
}
