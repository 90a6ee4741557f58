package io.sonant.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;
import static org.nd4j.linalg.indexing.NDArrayIndex.point;

import io.sonant.data.Audio;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.data.FrameMatrix;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class NdArraysTest {
    private static final int RATE = 16_000;

    @Test
    void everyViewOrderingAndTypeReadsAsItsElements() {
        INDArray cube = Nd4j.linspace(DataType.FLOAT, 0L, 4L * 6 * 10, 1L).reshape(4, 6, 10);
        INDArray plane = cube.get(point(1), all(), all());
        Map<String, INDArray> layouts = new LinkedHashMap<>();
        layouts.put("C order", plane.dup('c'));
        layouts.put("Fortran order", plane.dup('f'));
        layouts.put("offset", plane);
        layouts.put("transposed", plane.transpose());
        layouts.put("strided", cube.get(interval(1, 4), point(2), interval(1, 3, 10)));
        layouts.put("view of Fortran order", cube.dup('f').get(all(), interval(2, 5), point(7)));
        layouts.put("one row", plane.get(interval(2, 3), all()));
        layouts.put("one column", plane.get(all(), interval(2, 3)));
        layouts.put("double", plane.castTo(DataType.DOUBLE).transpose());
        layouts.put("half", plane.castTo(DataType.HALF).dup('f'));

        layouts.forEach((name, array) -> {
            FrameMatrix matrix = NdArrays.toMatrix(array);
            Audio audio = NdArrays.toAudio(array, RATE);
            assertThat(new long[] {matrix.frames(), matrix.columns()}).as(name).isEqualTo(array.shape());
            for (int row = 0; row < matrix.frames(); row++) {
                for (int column = 0; column < matrix.columns(); column++) {
                    assertThat(matrix.get(row, column)).as(name).isEqualTo(array.getFloat(row, column));
                }
                assertThat(audio.channel(row)).as(name).isEqualTo(matrix.row(row));
            }
            assertThat(NdArrays.of(matrix)).as(name).isEqualTo(array.castTo(DataType.FLOAT));
            assertThat(NdArrays.of(audio)).as(name).isEqualTo(array.castTo(DataType.FLOAT));
        });
    }

    @Test
    void whatGoesOutCanBeClosed() {
        Audio audio = Audio.of(new float[][] {{0.5f, 0, 0}, {0, 0.25f, 0}}, RATE);
        AudioBatch batch = AudioBatch.of(List.of(audio, audio));
        for (INDArray array : List.of(
                NdArrays.of(audio),
                NdArrays.of(FrameMatrix.of(new float[6], 2)),
                NdArrays.of(F0Track.constant(100), FrameGrid.ofSamples(RATE, 9, 3)),
                batch.samples(),
                batch.mask())) {
            assertThat(array.closeable()).isTrue();
            array.close();
            assertThat(array.wasClosed()).isTrue();
        }
    }

    @Test
    void aColumnOfAMatrixIsOneChannelOrAnF0Track() {
        INDArray table = Nd4j.createFromArray(new double[][] {{0.5, 100.123456789}, {-0.25, Double.NaN}, {0, 200}});

        assertThat(NdArrays.toAudio(table.getColumn(0), RATE).channel(0)).containsExactly(0.5f, -0.25f, 0);
        assertThat(NdArrays.toF0(table.getColumn(1), 0.01).hz()).containsExactly(100.123456789, 0, 200);
        assertThat(NdArrays.of(NdArrays.toF0(table.getColumn(1), 0.01), FrameGrid.ofMilliseconds(RATE, 320, 10))
                        .toFloatVector())
                .containsExactly(100.123456789f, 0, 200);
    }

    @Test
    void laterChangesToAnArrayDoNotReachItsCopy() {
        INDArray array = Nd4j.ones(DataType.FLOAT, 2, 3);
        FrameMatrix matrix = NdArrays.toMatrix(array);

        array.muli(2);
        NdArrays.of(matrix).muli(3);

        assertThat(matrix.toArray()).containsOnly(1);
    }

    @Test
    void refusesWhatItWouldHaveToGuess() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NdArrays.toAudio(Nd4j.zeros(DataType.SHORT, 100), RATE))
                .withMessageContaining("full scale is 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NdArrays.toAudio(Nd4j.zeros(DataType.FLOAT, 1000, 2), RATE))
                .withMessageContaining("transpose");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NdArrays.toAudio(Nd4j.empty(DataType.FLOAT), RATE))
                .withMessageContaining("not empty");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NdArrays.toF0(Nd4j.zeros(DataType.FLOAT, 2, 3), 0.005))
                .withMessageContaining("[2, 3]");
    }
}
