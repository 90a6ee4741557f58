package org.apache.spark.deploy.worker.ui;

import java.io.File;
import org.apache.spark.deploy.worker.Worker;
import org.sparkproject.jetty.ee10.servlet.ServletContextHandler;

/** Takes the place of a worker's web UI in ci/spark-cluster, and opens no port. Spark has no setting for that. */
public final class WorkerWebUI {
    public WorkerWebUI(Worker worker, File folder, int port) {}

    public void bind() {}

    public void attachHandler(ServletContextHandler handler) {}

    public String scheme() {
        return "http://";
    }

    public int boundPort() {
        return 0;
    }

    public void stop() {}
}
