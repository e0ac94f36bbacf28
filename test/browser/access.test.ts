import { describe, expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { addressOf, useBrowser } from "./browser.ts";

const open = useBrowser();
const TABLE = "size\n1.5\n2.5\n4\n";

describe("with API keys", () => {
  const KEY = "a-key-for-the-browser-suite";
  const service = useService({ TABLEWASH_API_KEYS: KEY });

  test("asks until a key is accepted, and uses it for charts, the report and downloads", async () => {
    const visit = await open(service.url, {}, 401);
    await visit.field("API key").fill("not-the-key");
    await visit.page.keyboard.press("Enter");
    await visit.sees("The service does not accept that key.");
    await visit.field("API key").fill(KEY);
    await visit.page.keyboard.press("Enter");
    await visit.sees("No datasets yet");

    await visit.choose("Choose a file", "sizes.csv", TABLE);
    await visit.view("Charts");
    await visit.page.reload();
    const chart = visit.role("img", "Histogram chart of size");
    await expect.poll(() => chart.evaluate((image) => image.naturalWidth)).toBeGreaterThan(300);
    expect((await visit.downloaded("PNG")).bytes.subarray(1, 4).toString()).toBe("PNG");

    await visit.view("Report");
    await visit.page.frameLocator("iframe").getByText("sizes.csv").first().waitFor();
    await visit.press("Download");
    await visit.role("radio", "JSON").check();
    expect(JSON.parse((await visit.downloaded("Download JSON")).text)).toHaveLength(3);

    await visit.press("curl command to download the report");
    const command = await visit.field("Command").inputValue();
    expect(command).toContain("Bearer $TABLEWASH_API_KEY");
    expect(command).not.toContain(KEY);
    await visit.page.keyboard.press("Escape");
    await visit.press("Forget the API key");
    await visit.field("API key").waitFor();
  });
});

describe("jobs", () => {
  const service = useService({ TABLEWASH_CONCURRENCY: "1" });
  const latestJob = async () => (await service.get("/v1/jobs")).body.jobs[0];

  /** Takes the service's one place, so that a job stays open for as long as the test needs. */
  async function whileBusy(act) {
    const { queue } = service.app.workContext;
    await queue.enter("small", new AbortController().signal);
    await act().finally(() => queue.leave("small"));
  }

  async function cancel(visit, operation) {
    await visit.role("progressbar", "Waiting for its turn").waitFor();
    await visit.press("Cancel");
    await expect.poll(latestJob).toMatchObject({ operation, status: "cancelled" });
  }

  test("an upload, a step and a save can be cancelled, and leave no dataset", async () => {
    const visit = await open(service.url);
    await visit.sees("No datasets yet");
    await whileBusy(async () => {
      await visit.choose("Choose a file", "sizes.csv", TABLE);
      await cancel(visit, "uploadDataset");
    });
    await visit.choose("Choose a file", "sizes.csv", TABLE);
    await visit.role("heading", /^Findings/).waitFor();
    await visit.view("Clean");
    await visit.addStep("Add id");
    await whileBusy(async () => {
      await visit.field("Name").fill("number");
      await visit.press("Add the step");
      await cancel(visit, "cleanDataset");
    });
    expect(await visit.field("Name").inputValue()).toBe("number");
    await visit.saveStep();
    await visit.sees("after 1 step");
    await whileBusy(async () => {
      await visit.press("Save as dataset");
      await cancel(visit, "cleanDataset");
    });
    expect((await service.get("/v1/datasets")).body.total).toBe(1);
  });

  test("a profile shows its job's progress, and can be cancelled and started again", async () => {
    const dataset = await service.upload(TABLE);
    const visit = await open(service.url);
    await visit.sees("Drop a file here");
    // A real job of this size passes no figure on its way, so the polls are answered for it.
    await visit.page.route("**/v1/jobs/*", async (route) => {
      if (route.request().method() !== "GET") return route.continue();
      const id = route.request().url().split("/").at(-1);
      await route.fulfill({ json: { id, status: "running", progress: 0.42 } });
    });
    await visit.page.goto(addressOf(dataset));
    await expect
      .poll(() => visit.role("progressbar", "Profiling every row").getAttribute("aria-valuenow"))
      .toBe("42");
    await visit.press("Cancel");
    await visit.sees("The profile was cancelled");
    await visit.page.unrouteAll({ behavior: "wait" });
    await visit.press("Profile again");
    await visit.role("heading", /^Findings/).waitFor();
  });
});
