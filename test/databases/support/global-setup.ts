import { startServers } from "../../../scripts/databases/local-servers.ts";

/** The servers' defaults are awkward on purpose: the service must not depend on any of them. */
export default async function setup({ provide }) {
  const { servers, stop } = await startServers({
    postgres: [
      "--fsync=off",
      "--timezone=Pacific/Chatham",
      "--datestyle=German",
      "--extra_float_digits=-3",
      "--bytea_output=escape",
      "--standard_conforming_strings=off",
    ],
    mysql: [
      "--innodb-flush-log-at-trx-commit=0",
      "--default-time-zone=+12:45",
      "--sql-mode=ANSI_QUOTES,NO_BACKSLASH_ESCAPES,NO_ZERO_DATE",
      "--character-set-server=latin1",
      "--max-allowed-packet=1M",
    ],
  });
  provide("servers", servers);
  return stop;
}
