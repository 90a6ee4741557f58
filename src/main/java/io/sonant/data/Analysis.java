package io.sonant.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The features of consecutive frames: of a whole recording, or of one block of it. {@link Feature} gives their units.
 * Asking for a feature that was not computed is an {@link IllegalStateException}. Immutable. Only Sonant implements
 * this interface, and it may gain methods.
 */
public interface Analysis {
    /** The frames of the whole recording. */
    FrameGrid grid();

    /** The grid's index of the first frame here: 0 for a whole recording. */
    int firstFrame();

    /** The number of frames here. */
    int frames();

    /** The FFT size; an envelope has fftSize / 2 + 1 bins, from 0 Hz to half the rate. */
    int fftSize();

    /** The back end that ran: {@code cpu} or {@code cuda}. */
    String backend();

    /** What was odd about the recording or its F0, a line each. */
    List<String> warnings();

    /** Every array by the name that its file would have, such as {@code envelope-min}. F0 and its like have one column. */
    Map<String, FrameMatrix> arrays();

    /** [frames]: Hz, 0 where unvoiced. */
    default float[] f0() {
        return array("f0").toArray();
    }

    /** [frames]: strength of periodicity, 0 to 1. */
    default float[] voicing() {
        return array("voicing").toArray();
    }

    /** [frames][bins]: power. */
    default FrameMatrix envelope() {
        return array("envelope");
    }

    /** [frames][bins]: the lower end of the amplitude range, as power. */
    default FrameMatrix envelopeMin() {
        return array("envelope-min");
    }

    /** [frames][bins]: the upper end of the amplitude range, as power. */
    default FrameMatrix envelopeMax() {
        return array("envelope-max");
    }

    /** [frames][order + 1]: the cepstrum of the envelope's log amplitude. */
    default FrameMatrix cepstrum() {
        return array("cepstrum");
    }

    /** [frames][bins]: noise amplitude over total amplitude. */
    default FrameMatrix aperiodicity() {
        return array("aperiodicity");
    }

    /** [frames][order + 1]: the envelope's mel-cepstrum. */
    default FrameMatrix mcep() {
        return array("mcep");
    }

    /** [frames][bands]: aperiodicity in dB, in WORLD's coded bands. */
    default FrameMatrix bap() {
        return array("bap");
    }

    /** [frames][4]: F1 to F4 in Hz, 0 where there is none. */
    default FrameMatrix formants() {
        return array("formants");
    }

    /** [frames][4]: the formants' bandwidths in Hz, 0 where there is none. */
    default FrameMatrix bandwidths() {
        return array("bandwidths");
    }

    /** [frames]: the mean square in dB. */
    default float[] energy() {
        return array("energy").toArray();
    }

    /** [frames]: the harmonics-to-noise ratio in dB, 0 where unvoiced. */
    default float[] hnr() {
        return array("hnr").toArray();
    }

    /** [frames]: the cepstral peak prominence in dB. */
    default float[] cpp() {
        return array("cpp").toArray();
    }

    /** [frames]: H1 minus H2 in dB, 0 where unvoiced. */
    default float[] h1h2() {
        return array("h1h2").toArray();
    }

    /** The all-pass constant of {@link #mcep}, if there are mel-cepstra and it is known. */
    default OptionalDouble mcepAlpha() {
        return OptionalDouble.empty();
    }

    /** F0 against the recording's time, to give to another call. */
    default F0Track f0Track() {
        float[] f0 = f0();
        double[] seconds = new double[f0.length];
        double[] hz = new double[f0.length];
        Arrays.setAll(seconds, i -> grid().seconds(firstFrame() + i));
        Arrays.setAll(hz, i -> f0[i]);
        return F0Track.of(seconds, hz);
    }

    /** F0, envelope and aperiodicity of a whole recording. Either spectrum is decoded if only its code is here. */
    default VocoderFrames vocoderFrames() {
        return VocoderFrames.of(grid(), f0Track(), envelope(), aperiodicity());
    }

    /** One of the {@link #arrays}, such as {@code lf0}. */
    default FrameMatrix array(String name) {
        FrameMatrix array = arrays().get(name);
        if (array == null) {
            throw new IllegalStateException(
                    name + " was not computed; ask for it with AnalysisOptions.Builder.features");
        }
        return array;
    }
}
