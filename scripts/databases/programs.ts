// Finds the database servers' programs. What the machine lacks is unpacked into a folder, so that
// nothing is installed and no service is started.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";

export interface Programs {
  /** The folder of `initdb`, `postgres` and `psql`. */
  postgres: string;
  /** The prefix that holds `sbin/mariadbd`. */
  mariadb: string;
  /** The path of MySQL's own `mysqld`, if it can be had. */
  mysql: string | undefined;
  /** Lets unpacked programs find their libraries. */
  environment: NodeJS.ProcessEnv;
}

export async function run(
  command: string,
  args: string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv; uid?: number; gid?: number } = {},
): Promise<string> {
  return (await promisify(execFile)(command, args, { maxBuffer: 1e8, ...options })).stdout;
}

const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : []);

function findPostgres(root: string): string | undefined {
  const versions = join(root, "usr/lib/postgresql");
  return namesIn(versions)
    .map((version) => join(versions, version, "bin"))
    .findLast((folder) => existsSync(join(folder, "initdb")));
}

function findMariadb(root: string): string | undefined {
  const needed = ["usr/sbin/mariadbd", "usr/bin/my_print_defaults"];
  return needed.every((path) => existsSync(join(root, path))) ? join(root, "usr") : undefined;
}

/** Unpacks Debian's packages, and those that they need and the machine lacks, under `root`. */
async function unpackPackages(packages: string[], root: string): Promise<void> {
  const archives = join(root, "archives");
  mkdirSync(archives, { recursive: true });
  const download = async (): Promise<void> => {
    const plan = await run("apt-get", ["install", "-s", "--no-install-recommends", ...packages]);
    const needed = [...plan.matchAll(/^Inst (\S+)/gm)].map(([, name = ""]) => name);
    await run("apt-get", ["download", "-qq", ...new Set([...packages, ...needed])], {
      cwd: archives,
    });
  };
  await download().catch(async () => {
    await run("apt-get", ["update", "-qq"]);
    await download();
  });
  for (const name of namesIn(archives)) await run("dpkg-deb", ["-x", join(archives, name), root]);
}

/** Debian has no MySQL, and conda-forge has. */
async function provideMysql(folder: string): Promise<string | undefined> {
  if (process.env.MYSQLD_PATH) return process.env.MYSQLD_PATH;
  const prefix = join(folder, "mysql-programs");
  const source = ["--override-channels", "-c", "conda-forge"];
  try {
    await run("micromamba", ["create", "-y", "-q", "-p", prefix, ...source, "mysql-server"]);
    return join(prefix, "bin/mysqld");
  } catch {
    console.warn("MySQL is left out: micromamba could not provide it, and MYSQLD_PATH is not set.");
    return undefined;
  }
}

export async function providePrograms(folder: string): Promise<Programs> {
  const root = join(folder, "debian");
  const missing = [
    ...(findPostgres("/") ? [] : ["postgresql"]),
    ...(findMariadb("/") ? [] : ["mariadb-server", "mariadb-server-core", "mariadb-client"]),
  ];
  const [mysql] = await Promise.all([
    provideMysql(folder),
    missing.length > 0 && unpackPackages(missing, root),
  ]);
  const postgres = findPostgres("/") ?? findPostgres(root);
  const mariadb = findMariadb("/") ?? findMariadb(root);
  if (!postgres || !mariadb) throw new Error(`Install the packages ${missing.join(", ")}.`);
  const libraries = ["usr/lib", "lib"].flatMap((path) =>
    namesIn(join(root, path)).map((name) => join(root, path, name)),
  );
  const environment = {
    PATH: [join(root, "usr/bin"), process.env.PATH].join(delimiter),
    LD_LIBRARY_PATH: libraries.join(delimiter),
    LC_ALL: "C",
  };
  return { postgres, mariadb, mysql, environment };
}
