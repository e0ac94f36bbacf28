import type { Dataset } from "../../schemas/dataset.ts";
import type { Profile } from "../../schemas/profile.ts";
import type { Comparison, Contender } from "../comparison.ts";
import { CARDS, dataFile, ORDERS, type Shape, wideShape } from "../data.ts";
import { PAYMENTS, PAYMENTS_WITH_WORDS, REQUESTS, US_TIMESTAMP } from "../dirty-data.ts";
import { bareService } from "../floor.ts";
import type { Measurement } from "../measure.ts";
import { PANDAS, type Peer, POLARS, PYSPARK, runPeer, YDATA } from "../peers.ts";
import { measureService, measureWork, type Service, withService } from "../service.ts";

export function profileInOneCall(service: Service, file: string): Promise<Profile> {
  return service.json("/v1/profile", { file });
}

export async function storedProfile(service: Service, file: string): Promise<Profile> {
  const { id } = await service.json<Dataset>("/v1/datasets", { file });
  return service.json(`/v1/datasets/${id}/profile`);
}

/** The format of each column that the service read as timestamps, for a peer to read it so too. */
export function timestampFormats(
  columns: { name: string; type: string }[],
): Record<string, string> {
  const names = columns.filter(({ type }) => type === "timestamp").map(({ name }) => name);
  return Object.fromEntries(names.map((name) => [name, US_TIMESTAMP]));
}

export function peerProfile(peer: Peer, path: string, ours: unknown): Promise<Measurement> {
  const { correlations, columns } = ours as Profile;
  return runPeer(peer, "profile", {
    path,
    correlate: correlations.columns,
    dates: timestampFormats(columns),
  });
}

function fileToProfile(shape: Shape, slowPeers: Peer[]): Omit<Comparison, "title" | "rows"> {
  const byService = (name: string, work: typeof storedProfile): Contender => ({
    name,
    async run(rows) {
      const file = await dataFile(shape, rows);
      return measureService((service) => work(service, file));
    },
  });
  const byPeer = (peer: Peer): Contender => ({
    name: peer.name,
    run: async (rows, ours) => peerProfile(peer, await dataFile(shape, rows), ours),
  });
  return {
    ours: [
      byService("Tablewash, one call", profileInOneCall),
      byService("Tablewash, stored datasets", storedProfile),
    ],
    against: byPeer(POLARS),
    slowPeers: slowPeers.map(byPeer),
  };
}

/**
 * The profile alone, of a stored dataset. The two sides' tables differ, so only their row counts
 * can agree.
 */
function profileOnly(name: string, shape: Shape, query = ""): Contender {
  return {
    name,
    async run(rows) {
      const file = await dataFile(shape, rows);
      return withService(async (service) => {
        const { id } = await service.json<Dataset>("/v1/datasets", { file });
        return measureWork(
          service,
          async () => (await service.json<Profile>(`/v1/datasets/${id}/profile${query}`)).rowCount,
        );
      });
    },
  };
}

export const PROFILES: Record<string, Comparison> = {
  profile: {
    title: "Profile, 9 columns of integers",
    rows: 1e7,
    target: { time: 0.6, memory: 0.4 },
    ...fileToProfile(CARDS, [PANDAS, PYSPARK]),
  },
  unique: {
    title: "Profile, near-unique floats and text",
    rows: 3e6,
    target: { time: 1, memory: 0.5 },
    ...fileToProfile(ORDERS, [PANDAS]),
  },
  requests: {
    title: "Profile, a city's service requests",
    rows: 1e6,
    target: { time: 1, memory: 0.5 },
    ...fileToProfile(REQUESTS, []),
    floor: bareService((rows) => dataFile(REQUESTS, rows), "parquet"),
  },
  words: {
    title: "Profile, a numeric column with a few words",
    rows: 1e6,
    target: { time: 2 },
    ours: [profileOnly("Tablewash", PAYMENTS_WITH_WORDS, "?columns=amount")],
    against: profileOnly("the clean column", PAYMENTS, "?columns=amount"),
  },
  columns: {
    title: "Profile, 5,000 columns",
    rows: 2000,
    target: { time: 12 },
    ours: [profileOnly("Tablewash", wideShape(5000))],
    against: profileOnly("500 columns", wideShape(500)),
  },
};

/** Comparisons that have no target. */
export const OTHER_PROFILES: Record<string, Comparison> = {
  wide: { title: "Profile, 500 columns", rows: 2e4, ...fileToProfile(wideShape(500), [PANDAS]) },
  medium: {
    title: "Profile, 9 columns of integers",
    rows: 1e6,
    ...fileToProfile(CARDS, [PANDAS, YDATA]),
  },
};
