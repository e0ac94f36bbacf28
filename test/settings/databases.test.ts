import { inspect } from "node:util";
import { expect, test } from "vitest";
import { readSettings } from "../../src/settings/settings.ts";

const SHOP = "postgres://ann:hunter2@db.example/shop";

test("connections are named by their variables, and printing them shows no password", () => {
  const { connections } = readSettings({
    TABLEWASH_CONNECTION_SHOP: SHOP,
    TABLEWASH_CONNECTION_OLD_CRM: "mysql://b%40b:p%2Fw@[::1]:3307/c%20rm?ssl-mode=VERIFY_IDENTITY",
    TABLEWASH_WRITABLE_CONNECTIONS: "SHOP",
  }).databases;
  expect(connections).toMatchObject([
    {
      name: "old_crm",
      writable: false,
      address: { host: "::1", port: 3307, user: "b@b", database: "c rm", tlsMode: "verify-full" },
    },
    { name: "shop", writable: true, address: { kind: "postgres", port: 5432, tlsMode: "prefer" } },
  ]);
  expect(connections[0].address.password()).toBe("p/w");
  expect(inspect(connections, { depth: null })).not.toContain("hunter2");
});

test.each([
  [{ TABLEWASH_CONNECTION_SHOP: "oracle://ann:hunter2@db.example/shop" }, "Expected postgres://"],
  [{ TABLEWASH_CONNECTION_SHOP: "postgres://ann:hunter2#1@db.example/shop" }, "percent-encoded"],
  [{ TABLEWASH_CONNECTION_SHOP: "postgres://ann:hunter2%@db.example/shop" }, "%25"],
  [{ TABLEWASH_CONNECTION_SHOP: `${SHOP}?sslmod=require` }, "only the parameters sslmode"],
  [{ TABLEWASH_CONNECTION_SHOP: `${SHOP}?sslmode=verify-ca` }, "needs sslrootcert"],
  [{ TABLEWASH_WRITABLE_CONNECTIONS: SHOP }, "Entry 1 names no connection"],
  [{ TABLEWASH_KEYS_FOR_SHOP: "hunter2", TABLEWASH_API_KEYS: "ann:hunter2" }, "names no key"],
  [
    { TABLEWASH_KEYS_FOR_SHOPS: "ann", TABLEWASH_API_KEYS: "ann:k" },
    "no TABLEWASH_CONNECTION_SHOPS",
  ],
])("%j is refused without its secret", (variables, words) => {
  const read = () => readSettings({ TABLEWASH_CONNECTION_SHOP: SHOP, ...variables });
  expect(read).toThrow(words);
  expect(read).not.toThrow("hunter2");
});
