import { answerInWorker } from "../util/worker-thread.ts";
import { PLANNERS, type PlannerCall } from "./formats/planners.ts";

await answerInWorker(({ planner, job }: PlannerCall) => PLANNERS[planner](job));
