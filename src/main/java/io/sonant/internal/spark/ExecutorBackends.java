package io.sonant.internal.spark;

import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.EnginePool;
import io.sonant.internal.compute.select.Backends;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.util.TaskCompletionListener;
import org.apache.spark.util.TaskFailureListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The back ends of one executor: one for each device, shared by all tasks. */
final class ExecutorBackends {
    private static final EnginePool<Device, Backend> OPEN = new EnginePool<>(ExecutorBackends::open);

    private ExecutorBackends() {}

    /** What to open. */
    record Device(BackendChoice choice, int index) {}

    /** A back end that stays open until the task ends. */
    static Backend forTask(BackendChoice choice, TaskContext task) {
        var shared = OPEN.share(deviceFor(choice, task.resourcesJMap()));
        task.addTaskFailureListener((TaskFailureListener) (failed, cause) -> shared.failed(cause));
        task.addTaskCompletionListener((TaskCompletionListener) finished -> shared.close());
        return shared.engine();
    }

    private static Backend open(Device device) {
        Logger log = LoggerFactory.getLogger("io.sonant");
        Backends.Selection selection = Backends.select(device.choice(), device.index(), log::warn);
        log.info("Sonant computes with {}", selection.reason());
        return selection.backend();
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
