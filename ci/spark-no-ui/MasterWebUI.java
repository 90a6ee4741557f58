package org.apache.spark.deploy.master.ui;

import org.apache.spark.deploy.master.Master;
import org.sparkproject.jetty.ee10.servlet.ServletContextHandler;

/** Takes the place of the master's web UI in ci/spark-cluster, and opens no port. Spark has no setting for that. */
public final class MasterWebUI {
    public MasterWebUI(Master master, int port) {}

    public void bind() {}

    public void attachHandler(ServletContextHandler handler) {}

    public String webUrl() {
        return "http://127.0.0.1:0";
    }

    public int boundPort() {
        return 0;
    }

    public void stop() {}
}
