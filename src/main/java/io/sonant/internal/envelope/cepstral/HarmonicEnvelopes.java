package io.sonant.internal.envelope.cepstral;

import io.sonant.data.AnalysisOptions;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.TandemStraight;
import java.util.Arrays;

/**
 * The cepstral and all-pole methods on a whole recording. They fit harmonics, and an unvoiced frame has none, so it gets
 * the {@link TandemStraight} envelope, which measures noise on the same scale.
 */
public final class HarmonicEnvelopes implements EnvelopeEstimator {
    /** About 4 MB of envelopes. A block is long because the multi-frame methods read half a window past each end. */
    private static final int BLOCK_VALUES = 1 << 20;

    /** The most sound that is analysed at once, so that memory does not grow with the hop. */
    private static final double PIECE_SECONDS = 4;

    private final Recording recording;
    private final VoicedFit voiced;
    private final TandemStraight unvoiced;

    private HarmonicEnvelopes(Recording recording, Backend backend, VoicedFit voiced) {
        this.recording = recording;
        this.voiced = voiced;
        unvoiced = new TandemStraight(recording, backend);
    }

    /** The options' method, which is neither TANDEM-STRAIGHT nor multi-frame integration. */
    public static EnvelopeEstimator of(AnalysisOptions options, Recording recording, Backend backend) {
        CepstralOrder singleFrame = CepstralOrder.USUAL.unless(options.orderFactor());
        VoicedFit voiced = switch (options.method()) {
            case SDCE_MFA, DCE_MFA, LINEAR_MFA_LIFT -> new MultiFrameCepstrum(options, recording, backend);
            case DCE -> new DiscreteCepstrum(recording, backend, singleFrame);
            case TRUE_ENVELOPE -> new TrueEnvelope(recording, singleFrame);
            case DAP -> new AllPoleFrames(recording, singleFrame.factor());
            case TANDEM_STRAIGHT, MULTI_FRAME ->
                throw new IllegalArgumentException(options.method() + " does not fit harmonics");
        };
        return new HarmonicEnvelopes(recording, backend, voiced);
    }

    @Override
    public float[] estimate(int firstFrame, int count) {
        int bins = recording.bins();
        float[] envelopes = new float[count * bins];
        int piece = framesInPiece();
        for (int row = 0; row < count; row += piece) {
            voiced.fill(firstFrame + row, Math.min(piece, count - row), envelopes, row);
        }
        int[] missing = new int[count];
        int found = 0;
        for (int row = 0; row < count; row++) {
            if (envelopes[row * bins] == 0) {
                missing[found++] = firstFrame + row;
            }
        }
        float[] noise = found == 0 ? new float[0] : unvoiced.estimate(Arrays.copyOf(missing, found));
        for (int i = 0; i < found; i++) {
            System.arraycopy(noise, i * bins, envelopes, (missing[i] - firstFrame) * bins, bins);
        }
        return envelopes;
    }

    @Override
    public int blockFrames() {
        return Math.min(recording.blockFrames(BLOCK_VALUES), RowBatch.wholeBatches(framesInPiece()));
    }

    private int framesInPiece() {
        return (int) Math.max(1, PIECE_SECONDS / recording.grid().hopSeconds());
    }
}
