import type { CellFault } from "./faults.ts";

/**
 * A table of vega-datasets, with the columns that each kind of error may strike. Labels are text
 * that repeats.
 */
export interface CleanTable extends Record<Exclude<CellFault["target"], "text">, string[]> {
  file: string;
  /** Text that hardly repeats. */
  names?: string[];
}

export const CLEAN_TABLES: CleanTable[] = [
  {
    file: "cars.json",
    label: ["Origin"],
    names: ["Name"],
    amount: ["Miles_per_Gallon", "Displacement", "Horsepower", "Weight_in_lbs", "Acceleration"],
    date: ["Year"],
  },
  {
    file: "penguins.json",
    label: ["Species", "Island"],
    amount: ["Beak Length (mm)", "Beak Depth (mm)", "Flipper Length (mm)", "Body Mass (g)"],
    date: [],
  },
  {
    file: "weather.csv",
    label: ["location", "weather"],
    amount: ["precipitation", "temp_max", "temp_min", "wind"],
    date: ["date"],
  },
  {
    file: "gapminder.json",
    label: ["country"],
    amount: ["pop", "life_expect", "fertility"],
    date: [],
  },
  { file: "barley.json", label: ["variety", "site"], amount: ["yield"], date: [] },
  {
    file: "football.json",
    label: ["division", "home_team", "away_team"],
    amount: [],
    date: ["date"],
  },
  {
    file: "flights-2k.json",
    label: ["origin", "destination"],
    amount: ["delay", "distance"],
    date: [],
  },
  {
    file: "unemployment-across-industries.json",
    label: ["series"],
    amount: ["count", "rate"],
    date: [],
  },
  {
    file: "gapminder-health-income.csv",
    label: ["region"],
    names: ["country"],
    amount: ["income", "health", "population"],
    date: [],
  },
  { file: "iowa-electricity.csv", label: ["source"], amount: ["net_generation"], date: ["year"] },
  {
    file: "la-riots.csv",
    label: ["gender", "race", "type"],
    names: ["last_name", "address"],
    amount: ["age"],
    date: ["death_date"],
  },
  { file: "sp500-2000.csv", label: [], amount: ["open", "close", "volume"], date: ["date"] },
];
