package io.sonant.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.devices.Workload;
import io.sonant.internal.spark.ExecutorBackends.Device;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext$;
import org.apache.spark.TaskContextImpl;
import org.apache.spark.resource.ResourceInformation;
import org.junit.jupiter.api.Test;

class ExecutorSideTest {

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
    void tasksShareOneBackEndUntilItFails() {
        TaskContextImpl first = TaskContext$.MODULE$.empty();
        TaskContextImpl second = TaskContext$.MODULE$.empty();
        TaskContextImpl retry = TaskContext$.MODULE$.empty();
        Backend shared = ExecutorBackends.forTask(BackendChoice.AUTO, Workload.MAIN_JOB, first);
        assertThat(ExecutorBackends.forTask(BackendChoice.CPU, Workload.MAIN_JOB, second))
                .isSameAs(shared);

        first.markTaskFailed(new SparkException("the task failed", new BackendException("GPU 0 failed")));

        assertThat(ExecutorBackends.forTask(BackendChoice.AUTO, Workload.MAIN_JOB, retry))
                .isNotSameAs(shared);
        List.of(first, second, retry).forEach(task -> task.markTaskCompleted(scala.Option.empty()));
    }

    @Test
    void aLongRecordingGetsATaskOfItsOwnAndShortOnesShare() {
        List<Listing.Found> recordings = LongStream.of(10, 10, 10, 10, 500, 10)
                .mapToObj(megabytes -> new Listing.Found("a.wav", "a", megabytes << 20, 0, null))
                .toList();

        assertThat(Recordings.pack(recordings, 2)).extracting(List::size).containsExactly(3, 1, 1, 1);
        assertThat(Recordings.pack(recordings.subList(0, 3), 8)).hasSize(3);
    }

    private static Map<String, ResourceInformation> gpu(String address) {
        return Map.of("gpu", new ResourceInformation("gpu", new String[] {address}));
    }
}
