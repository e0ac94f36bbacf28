import { describe, expect, test } from "vitest";
import { MYSQL_SERVERS, useDatabase } from "./support/database.ts";

describe.each(MYSQL_SERVERS)("$name", (server) => {
  const db = useDatabase(server);

  test("extreme values arrive typed, in key order, and go back equal", async () => {
    await db.sql(`CREATE TABLE typed (id int PRIMARY KEY, big bigint, plus bigint unsigned,
        wide decimal(65, 30), f double, r float, yes boolean, few tinyint(1), bits bit(12), y year,
        padded int(5) zerofill, note text CHARACTER SET utf8mb4, old varchar(9) CHARACTER SET latin1,
        day date, clock time(6), at datetime(6), zoned timestamp(6) NULL);
      SET time_zone = '+05:45';
      INSERT INTO typed (id) VALUES (3);
      INSERT INTO typed VALUES
        (2, -9223372036854775808, 0, -0.5, 1e300, 16777215, false, 1, 0, 1901, 0, '', '', '9999-12-31',
          '00:00', '1582-10-10 00:00', '1970-01-02 05:45'),
        (1, 9223372036854775807, 18446744073709551615, 1234567890123456789012345678.0123456789,
          0.30000000000000004, 0.1, true, 2, 49, 2155, 42, concat('a\t\\n\n''?😀', char(0)), 'é€', '0001-01-01',
          '23:59:59.999990', '2024-02-29 01:02:03.000004', '2024-03-31 02:30:00.123456')`);
    const dataset = await db.import("typed");
    expect(dataset.types.join(" ")).toBe(
      "integer integer decimal decimal float float boolean integer integer integer integer text text date time timestamp timestamptz",
    );
    expect(dataset.warnings).toEqual([]);
    // biome-ignore format: a row to a line
    expect(await dataset.rows()).toEqual([
      [1, "9223372036854775807", "18446744073709551615", "1234567890123456789012345678.0123456789", 0.30000000000000004, Math.fround(0.1), true, 2, 49, 2155, 42, "a\t\\n\n'?😀\0", "é€", "0001-01-01", "23:59:59.99999", "2024-02-29T01:02:03.000004", "2024-03-30T20:45:00.123456Z"],
      [2, "-9223372036854775808", 0, -0.5, 1e300, 16777215, false, 1, 0, 1901, 0, "", "", "9999-12-31", "00:00:00", "1582-10-10T00:00:00", "1970-01-02T00:00:00Z"],
      [3, ...Array(16).fill(null)],
    ]);
    const sorted = await dataset.clean({ op: "sort", by: [{ column: "big" }] });
    expect(await db.publish(sorted, "typed_copy")).toEqual({ rowCount: 3 });
    const same = dataset.names.map((name) =>
      name === "note" ? "hex(a.note) <=> hex(b.note)" : `a.${name} <=> b.${name}`,
    );
    expect(await db.count(`typed a JOIN typed_copy b ON ${same.join(" AND ")}`)).toBe(3);
    await db.sql("CREATE TABLE typed_like LIKE typed");
    await db.publish(sorted, "typed_like", "append");
    await db.expectEqual("typed", "typed_like");
  });

  test("what no type here holds arrives as text with a warning, and goes back equal", async () => {
    await db.sql(`CREATE TABLE other (id int AUTO_INCREMENT PRIMARY KEY, j json, e enum('sad', 'glad'),
        s set('a', 'b'), b varbinary(4), g point, zero date, part datetime, span time, huge decimal(65));
      INSERT INTO other VALUES (0, '{"a": 9007199254740993}', 'glad', 'a,b', x'00ff', point(1, 2),
        '0000-00-00', '2020-00-00', '-838:59:59', 1${"0".repeat(40)});
      CREATE TABLE other_like LIKE other`);
    const dataset = await db.import("other");
    const point = "\\x000000000101000000000000000000f03f0000000000000040";
    // biome-ignore format: a row to a line
    expect(await dataset.rows()).toEqual([
      [0, '{"a": 9007199254740993}', "glad", "a,b", "\\x00ff", point, "0000-00-00", "2020-00-00 00:00:00", "-838:59:59", `1${"0".repeat(40)}`],
    ]);
    // MariaDB's JSON is text already.
    const warned = dataset.info.warnings.map(({ column }) => column);
    expect(warned).toEqual(dataset.names.slice(server.name === "mysql" ? 1 : 2));
    await db.publish(dataset, "other_like", "replace");
    await db.expectEqual(
      "other",
      "other_like",
      "id, hex(j), e, s, b, hex(g), zero, part, span, huge",
    );
  });

  test("an instant that TIMESTAMP cannot hold is written in UTC, with a warning", async () => {
    const dataset = await db.service.upload("at\n1960-01-01T05:00:00+02:00\n");
    const { warnings } = await db.publish(dataset, "early");
    expect(warnings).toMatchObject([{ code: "written_as_utc", column: "at" }]);
    expect(await db.sql("SELECT CAST(at AS CHAR) FROM early")).toEqual([
      ["1960-01-01 03:00:00.000000"],
    ]);
  });

  test("rows are sent in packets that the server takes, and one that is too large is named", async () => {
    const lines = (size) => `t\nshort\n${`${"x".repeat(size)}\n`.repeat(4)}`;
    await db.publish(await db.service.upload(lines(900_000), { header: true }), "large");
    expect(await db.count("large WHERE length(t) = 900000")).toBe(4);
    const problem = await db.refusal(lines(1_100_000), "larger", "create", "row_too_large");
    expect(problem.rowNumber).toBe(2);
    expect(await db.tables()).not.toContain("larger");
  });

  test("a table of 300 text columns", async () => {
    const names = Array.from({ length: 300 }, (_, index) => `c${index}`);
    await db.publish(
      await db.service.upload(`${names}\n${names.map(() => "x")}\n`, { header: true }),
      "wide",
    );
    expect(await db.sql("SELECT c299 FROM wide")).toEqual([["x"]]);
  });

  test("a table that cannot roll back is not written to, nor is infinity", async () => {
    await db.sql("CREATE TABLE plain (n int) ENGINE = MyISAM");
    expect((await db.refusal("n\n1\n", "plain", "append", "table_not_writable")).detail).toContain(
      "MyISAM",
    );
    const infinite = await db.refusal("n\n1.5\nInfinity\n", "endless", "create", "row_rejected", {
      types: "n:float",
    });
    expect(infinite).toMatchObject({ column: "n", rowNumber: 2 });
  });

  test("a number is not taken for a member of an ENUM by its position", async () => {
    await db.sql("CREATE TABLE moods (m enum('sad', 'glad', '7', 'it''s'))");
    await db.refusal("m\n2\n", "moods", "append", "value_not_kept");
    await db.publish(
      await db.service.upload("m\n7\nit's\n", { header: true, types: "text" }),
      "moods",
      "append",
    );
    expect(await db.sql("SELECT m FROM moods")).toEqual([["7"], ["it's"]]);
  });
});
