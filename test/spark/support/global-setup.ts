import { runningCluster, startCluster, stopCluster } from "../../../scripts/spark/local-cluster.ts";

/** Uses the cluster of `npm run spark:up` if there is one, and stops only a cluster that it started. */
export default async function setup(project) {
  const running = runningCluster();
  project.provide("sparkUrl", (running ?? (await startCluster())).url);
  return running ? undefined : stopCluster;
}
