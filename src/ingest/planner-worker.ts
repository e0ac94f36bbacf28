import { answerInWorker } from "../worker-thread.ts";
import { PLANNERS, type PlannerCall } from "./planners.ts";

await answerInWorker(({ planner, job }: PlannerCall) => PLANNERS[planner](job));
