package io.sonant.internal.spark;

import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.EnginePool;
import io.sonant.internal.devices.Engines;
import io.sonant.internal.devices.Workload;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.util.TaskCompletionListener;
import org.apache.spark.util.TaskFailureListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The back ends of one executor: one for each device, shared by all tasks. */
final class ExecutorBackends {
    private static final EnginePool<Device, Engines> OPEN = new EnginePool<>(ExecutorBackends::open);

    private ExecutorBackends() {}

    /** What to open. */
    record Device(BackendChoice choice, int index) {}

    /** A back end that stays open until the task ends. */
    static Backend forTask(BackendChoice choice, Workload work, TaskContext task) {
        var shared = OPEN.share(deviceFor(choice, task.resourcesJMap()));
        task.addTaskFailureListener((TaskFailureListener) (failed, cause) -> shared.failed(cause));
        task.addTaskCompletionListener((TaskCompletionListener) finished -> shared.close());
        // Whoever starts Spark has a large job.
        return shared.engine().forJob(work, () -> Double.MAX_VALUE).backend();
    }

    private static Engines open(Device device) {
        Logger log = LoggerFactory.getLogger("io.sonant");
        Consumer<String> choices = reason -> log.info("Sonant computes with {}", reason);
        Engines engines = new Engines(device.choice(), device.index(), null, log::warn, choices);
        choices.accept(engines.latest().reason());
        return engines;
    }

    /** A GPU that Spark did not assign may be another job's, so only an explicit CUDA takes one. */
    static Device deviceFor(BackendChoice choice, Map<String, ResourceInformation> resources) {
        ResourceInformation gpus = resources.get("gpu");
        if (choice == BackendChoice.CPU || gpus == null || gpus.addresses().length == 0) {
            return new Device(choice == BackendChoice.CUDA ? choice : BackendChoice.CPU, 0);
        }
        String address = gpus.addresses()[0];
        if (!address.matches("\\d{1,4}")) {
            throw new BackendException("Spark assigned the GPU \"" + address
                    + "\", which is not a number; make the discovery script list CUDA's indices, from 0");
        }
        return new Device(choice, Integer.parseInt(address));
    }
}
