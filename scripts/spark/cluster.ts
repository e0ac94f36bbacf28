import { RUN, runningCluster, startCluster, stopCluster } from "./local-cluster.ts";

const [command] = process.argv.slice(2);

if (command === "up") {
  const { url } = runningCluster() ?? (await startCluster());
  console.log(`A master, two workers and the Connect server are up. Their logs are in ${RUN}.`);
  console.log(`Start the service with TABLEWASH_SPARK_URL=${url}`);
} else if (command === "down") {
  await stopCluster();
  console.log("The cluster is down.");
} else {
  console.error("Usage: npm run spark:up, or npm run spark:down");
  process.exitCode = 2;
}
