package io.sonant.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;
import static org.nd4j.linalg.indexing.NDArrayIndex.point;

import io.sonant.Sonant;
import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.Feature;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SynthesisOptions;
import io.sonant.testing.BreathyVoice;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class BatchTest {
    private static final int RATE = 16_000;
    private static final Sonant SONANT =
            Sonant.builder().backend(BackendChoice.CPU).threads(1).build();
    private static final List<Audio> SOUNDS = List.of(voice(220, 1700), voice(150, 3200), voice(300, 1));
    private static final AnalysisOptions ALL =
            AnalysisOptions.builder().features(Feature.values()).f0Min(100).build();

    @AfterAll
    static void close() {
        SONANT.close();
    }

    @Test
    void eachItemOfAPaddedBatchIsAsItIsAlone() {
        AudioBatch clean = AudioBatch.of(SOUNDS);
        INDArray samples = clean.samples().dup('f');
        samples.get(point(0), interval(1700, 3200)).assign(Float.NaN);

        FeatureBatch batch =
                AudioBatch.of(samples, clean.mask().castTo(DataType.BOOL), RATE).analyze(SONANT, ALL);

        assertThat(batch.mask().sum(1).toIntVector()).containsExactly(22, 41, 1);
        assertThat(batch.array("f0").shape()).containsExactly(3, 41);
        assertThat(batch.array("envelope-min").shape()).containsExactly(3, 41, 257);
        for (int item = 0; item < SOUNDS.size(); item++) {
            Analysis alone = SONANT.analyze(SOUNDS.get(item), ALL);
            assertThat(batch.arrays().keySet()).isEqualTo(NdArrays.of(alone).keySet());
            for (Map.Entry<String, FrameMatrix> array : alone.arrays().entrySet()) {
                float[] expected = array.getValue().toArray();
                assertThat(flat(batch.array(array.getKey()).slice(item)))
                        .as(array.getKey())
                        .isEqualTo(Arrays.copyOf(expected, 41 * array.getValue().columns()));
                assertThat(flat(NdArrays.of(alone).get(array.getKey()))).isEqualTo(expected);
            }
        }
    }

    @Test
    void aGivenF0IsUsedAndItsPaddingIsNotRead() {
        INDArray f0 = Nd4j.valueArrayOf(new long[] {3, 50}, -1, DataType.DOUBLE);
        f0.get(point(0), interval(0, 22)).assign(222);
        f0.get(point(1), interval(0, 41)).assign(151);
        f0.putScalar(2, 0, 0);

        FeatureBatch batch =
                AudioBatch.of(SOUNDS).analyze(SONANT, ALL.toBuilder().rate(8000).build(), f0);

        assertThat(batch.array("f0").sum(1).toIntVector()).containsExactly(22 * 222, 41 * 151, 0);
    }

    @Test
    void synthesisOfAModelsArraysEqualsThatOfEachItem() {
        FeatureBatch analysed = AudioBatch.of(SOUNDS).analyze(SONANT, ALL);
        Map<String, INDArray> arrays = new HashMap<>(analysed.arrays());
        arrays.put("envelope", arrays.get("envelope").permute(0, 2, 1).dup('c').permute(0, 2, 1));
        arrays.put("f0", arrays.get("f0").castTo(DataType.DOUBLE).dup('f'));

        AudioBatch sounds = FeatureBatch.of(analysed.grids(), arrays).synthesize(SONANT, SynthesisOptions.defaults());

        assertThat(sounds.mask().sum(1).toIntVector()).containsExactly(1700, 3200, 1);
        for (int item = 0; item < SOUNDS.size(); item++) {
            Audio alone = SONANT.synthesize(
                    SONANT.analyze(SOUNDS.get(item), ALL).vocoderFrames(), SynthesisOptions.defaults());
            assertThat(flat(sounds.samples().slice(item))).isEqualTo(Arrays.copyOf(alone.channel(0), 3200));
        }
    }

    @Test
    void aBatchOfOneKeepsItsDimensions() {
        FeatureBatch batch = AudioBatch.of(NdArrays.of(SOUNDS.get(2)), RATE).analyze(SONANT, ALL);

        assertThat(batch.array("envelope").shape()).containsExactly(1, 1, 257);
        assertThat(batch.synthesize(SONANT, SynthesisOptions.defaults())
                        .samples()
                        .shape())
                .containsExactly(1, 1);
    }

    @Test
    void aFailureNamesItsItem() {
        INDArray holed = Nd4j.createFromArray(new int[][] {{1, 1, 0}, {1, 0, 1}});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AudioBatch.of(Nd4j.zeros(DataType.FLOAT, 2, 3), holed, RATE))
                .withMessageStartingWith("item 1: its mask is 1.0 at 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AudioBatch.of(List.of(SOUNDS.get(0), Audio.of(new float[9], 8000))))
                .withMessageStartingWith("item 1: its rate is 8000 Hz");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AudioBatch.of(SOUNDS).analyze(SONANT, ALL, Nd4j.zeros(DataType.FLOAT, 3, 40)))
                .withMessageStartingWith("item 1: it has 41 frames, and F0 only 40");
    }

    private static Audio voice(double hz, int samples) {
        return Audio.of(Arrays.copyOf(new BreathyVoice(1, RATE, hz, 30).samples(), samples), RATE);
    }

    private static float[] flat(INDArray array) {
        return Nd4j.toFlattened('c', array).toFloatVector();
    }
}
