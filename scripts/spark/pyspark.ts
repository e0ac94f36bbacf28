import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PYSPARK = "pyspark==4.1.4";

export const LOOPBACK = "127.0.0.1";
export const CACHE: string = fileURLToPath(new URL("../../.cache/spark", import.meta.url));
const VENV = join(CACHE, "venv");
export const PYTHON: string = join(VENV, "bin", "python");

function requireJava(): void {
  try {
    execFileSync(
      process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java",
      ["-version"],
      {
        stdio: "ignore",
      },
    );
  } catch {
    throw new Error("Spark needs Java 17 or 21. Install it, or set JAVA_HOME.");
  }
}

/** Installs the pinned release unless it is there, and gives its SPARK_HOME. */
export function installPySpark(): string {
  requireJava();
  // Written last, so that an install that was cut short is done again.
  const receipt = join(VENV, `${PYSPARK}.home`);
  if (!existsSync(receipt)) {
    console.log(`Installing ${PYSPARK} in ${VENV}`);
    rmSync(VENV, { recursive: true, force: true });
    execFileSync("python3", ["-m", "venv", VENV], { stdio: "inherit" });
    const quietly = ["--quiet", "--no-cache-dir", "--disable-pip-version-check"];
    execFileSync(PYTHON, ["-m", "pip", "install", ...quietly, PYSPARK], { stdio: "inherit" });
    writeFileSync(
      receipt,
      execFileSync(PYTHON, ["-c", "import pyspark; print(pyspark.__path__[0])"]),
    );
  }
  return readFileSync(receipt, "utf8").trim();
}

/** The variables that keep a Spark process on loopback and on the settings in conf/. */
export function sparkEnvironment(): NodeJS.ProcessEnv & { SPARK_HOME: string } {
  return {
    ...process.env,
    SPARK_HOME: installPySpark(),
    SPARK_CONF_DIR: fileURLToPath(new URL("conf", import.meta.url)),
    SPARK_LOCAL_IP: LOOPBACK,
  };
}
