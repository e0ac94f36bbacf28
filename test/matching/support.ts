import { PEOPLE_COLUMNS, people } from "../../bench/matching/people.ts";

/** Made-up people as a dataset, and which person each row is. */
export async function uploadPeople(service, options) {
  const entries = [...people(options)];
  const lines = [PEOPLE_COLUMNS, ...entries.map(({ values }) => values)].map((row) => row.join());
  return { dataset: await service.upload(lines.join("\n")), truth: entries.map((e) => e.person) };
}

/** Rows 1, 3 and 7 are one customer, and so are rows 2 and 5. */
export const CUSTOMERS = `id,name,address,phone
1,Jon Smith,12 High St,555-0134
2,María García,7 Calle Mayor,555-8821
3,John Smith,12 High Street,555-0134
4,Wei Chen,90 Harbour Road,555-4410
5,Maria Garcia,7 Calle Mayor,
6,Amara Okafor,3 Mill Lane,555-7265
7,John Smith,12 High Street,
8,Иван Петров,5 Тверская улица,555-3098
`;
