package io.sonant.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.Feature;
import io.sonant.internal.spark.ExecutorBackends.Device;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.resource.ResourceInformation;
import org.junit.jupiter.api.Test;

class ExecutorSideTest {
    private static final AnalysisOptions UNUSUAL = AnalysisOptions.builder()
            .features(Feature.MCEP, Feature.RANGE)
            .method(EnvelopeMethod.SDCE_MFA)
            .hopMs(2.9)
            .fftSize(4096)
            .f0Min(71)
            .f0Max(800)
            .f0(F0Track.of(new double[] {0, 1}, new double[] {100, 0}))
            .rate(22_050)
            .channel(1)
            .fast(true)
            .orderFactor(1.2)
            .windowSeconds(0.3)
            .realign(false)
            .cepstrumOrder(30)
            .mcepOrder(20)
            .mcepAlpha(0.4)
            .build();

    @Test
    void everyOptionReachesTheExecutor() {
        AnalysisOptions inSamples =
                AnalysisOptions.builder().hopSamples(5).fftSize(65_536).build();
        for (AnalysisOptions options : List.of(UNUSUAL, inSamples, AnalysisOptions.defaults())) {
            assertThat(SerializationUtils.roundtrip(new PortableOptions(options))
                            .restore())
                    .usingRecursiveComparison()
                    .isEqualTo(options);
        }
    }

    /** Fails when an option is added, until the test above has it too. */
    @Test
    void theUnusualOptionsLeaveNoneAtItsDefault() throws IllegalAccessException {
        for (Field field : AnalysisOptions.Builder.class.getDeclaredFields()) {
            field.setAccessible(true);
            if (!field.isSynthetic() && !List.of("hopSamples", "f0File").contains(field.getName())) {
                assertThat(field.get(UNUSUAL.toBuilder()))
                        .as(field.getName())
                        .isNotEqualTo(field.get(AnalysisOptions.builder()));
            }
        }
    }

    @Test
    void aTaskUsesTheGpuThatItWasGivenAndNoOther() {
        assertThat(ExecutorBackends.deviceFor(BackendChoice.AUTO, gpu("3")))
                .isEqualTo(new Device(BackendChoice.AUTO, 3));
        assertThat(ExecutorBackends.deviceFor(BackendChoice.CUDA, gpu("1")))
                .isEqualTo(new Device(BackendChoice.CUDA, 1));
        assertThat(ExecutorBackends.deviceFor(BackendChoice.CPU, gpu("1"))).isEqualTo(new Device(BackendChoice.CPU, 0));
        assertThat(ExecutorBackends.deviceFor(BackendChoice.AUTO, Map.of()))
                .isEqualTo(new Device(BackendChoice.CPU, 0));
        assertThatExceptionOfType(BackendException.class)
                .isThrownBy(() -> ExecutorBackends.deviceFor(BackendChoice.AUTO, gpu("GPU-5f2a")));
    }

    @Test
    void tasksShareOneBackEnd() {
        assertThat(ExecutorBackends.forTask(BackendChoice.AUTO, Map.of()))
                .isSameAs(ExecutorBackends.forTask(BackendChoice.CPU, gpu("0")));
    }

    @Test
    void aLongRecordingGetsATaskOfItsOwnAndShortOnesShare() {
        List<Listing.Found> recordings = LongStream.of(10, 10, 10, 10, 500, 10)
                .mapToObj(megabytes -> new Listing.Found("a.wav", "a", megabytes << 20, null))
                .toList();

        assertThat(Recordings.pack(recordings, 2)).extracting(List::size).containsExactly(3, 1, 1, 1);
        assertThat(Recordings.pack(recordings.subList(0, 3), 8)).hasSize(3);
    }

    private static Map<String, ResourceInformation> gpu(String address) {
        return Map.of("gpu", new ResourceInformation("gpu", new String[] {address}));
    }
}
