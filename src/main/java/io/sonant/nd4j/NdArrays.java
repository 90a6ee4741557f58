package io.sonant.nd4j;

import io.sonant.data.Analysis;
import io.sonant.data.Audio;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import io.sonant.data.VocoderFrames;
import io.sonant.internal.analysis.features.Features;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Copies between Sonant's values and ND4J's arrays.
 *
 * <pre>{@code
 * Analysis analysis = sonant.analyze(NdArrays.toAudio(samples, 16_000), AnalysisOptions.defaults());
 * INDArray envelope = NdArrays.of(analysis.envelope());
 * }</pre>
 *
 * <p>An array that comes in may be any view, in either ordering, of any floating-point type; it is never changed. An
 * array that goes out is new, float32 and in C order. A wrong shape or type is an {@link IllegalArgumentException}.
 */
public final class NdArrays {
    private NdArrays() {}

    /** Sound of shape [samples] or [channels][samples], with full scale at 1, at {@code rate} Hz. */
    public static Audio toAudio(INDArray samples, int rate) {
        if (samples.rank() == 1) {
            return Audio.of(Values.floats(samples, "the audio", "[samples]", 1), rate);
        }
        Values.require(samples, "the audio", "[samples] or [channels, samples]", 2);
        if (samples.size(0) > samples.size(1) && samples.size(0) > Values.MOST_CHANNELS) {
            throw new IllegalArgumentException("the audio has " + samples.size(0) + " channels of " + samples.size(1)
                    + " samples; put the channels first, with transpose()");
        }
        FrameMatrix rows = toMatrix(samples);
        float[][] channels = new float[rows.frames()][];
        for (int c = 0; c < channels.length; c++) {
            channels[c] = rows.row(c);
        }
        return Audio.of(channels, rate);
    }

    /** F0 of shape [frames] in Hz, frame i being at i * {@code hopSeconds}; 0 and NaN mean unvoiced. */
    public static F0Track toF0(INDArray hz, double hopSeconds) {
        Values.require(hz, "F0", "[frames]", 1);
        return F0Track.ofFrames(Values.doubles(hz), hopSeconds);
    }

    /** A feature of shape [frames][columns]. */
    public static FrameMatrix toMatrix(INDArray values) {
        return FrameMatrix.wrap(Values.floats(values, "the feature", "[frames, columns]", 2), (int) values.size(1));
    }

    /** What synthesis needs: F0 of shape [frames], and an envelope and aperiodicity of shape [frames][bins]. */
    public static VocoderFrames toVocoderFrames(FrameGrid grid, INDArray f0, INDArray envelope, INDArray aperiodicity) {
        F0Track track = toF0(f0, grid.hopSeconds());
        if (track.size() != grid.frames()) {
            throw new IllegalArgumentException(
                    "F0 has " + track.size() + " frames; it needs the grid's " + grid.frames());
        }
        return VocoderFrames.of(grid, track, toMatrix(envelope), toMatrix(aperiodicity));
    }

    /** [channels][samples]. */
    public static INDArray of(Audio audio) {
        float[] values = Values.allocate(audio.channels(), audio.length());
        for (int c = 0; c < audio.channels(); c++) {
            System.arraycopy(audio.channel(c), 0, values, c * audio.length(), audio.length());
        }
        return Values.array(values, audio.channels(), audio.length());
    }

    /** [frames][columns]. */
    public static INDArray of(FrameMatrix matrix) {
        return Values.array(matrix.toArray(), matrix.frames(), matrix.columns());
    }

    /** [frames]: Hz at the centre of each frame, 0 where unvoiced. */
    public static INDArray of(F0Track f0, FrameGrid grid) {
        float[] hz = new float[grid.frames()];
        for (int i = 0; i < hz.length; i++) {
            hz[i] = (float) f0.at(grid.seconds(i));
        }
        return Values.array(hz, hz.length);
    }

    /** Every array by its name in {@link Analysis#arrays}: [frames] for F0 and its like, else [frames][columns]. */
    public static Map<String, INDArray> of(Analysis analysis) {
        Map<String, INDArray> arrays = new LinkedHashMap<>();
        analysis.arrays()
                .forEach((name, matrix) -> arrays.put(
                        name, Features.isVector(name) ? Values.array(matrix.toArray(), matrix.frames()) : of(matrix)));
        return Collections.unmodifiableMap(arrays);
    }
}
