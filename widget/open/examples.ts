import atlanticCrude from "../../public/examples/atlantic-crude.json?url";
import azoresWinter from "../../public/examples/azores-winter.json?url";
import balticWinter from "../../public/examples/baltic-winter.json?url";
import capeVerdeHalfYear from "../../public/examples/cape-verde-half-year.json?url";
import capeVerdeOrders from "../../public/examples/cape-verde-orders.json?url";
import capeVerde from "../../public/examples/cape-verde.json?url";
import northSea from "../../public/examples/north-sea.json?url";
import riverDepots from "../../public/examples/river-depots.json?url";
import { parseInstance } from "../../src/io/read.ts";
import { suggestion } from "../../src/model/input-error.ts";
import { fetchAsset } from "../assets.ts";
import { refusal } from "../errors.ts";
import type { Work } from "../work.ts";

/** The first is what an empty planner opens on. */
export const EXAMPLES = [
  {
    id: "cape-verde",
    url: capeVerde,
    title: "Cape Verde, 10 days",
    about: "Two coastal tankers keep four islands supplied. Small enough to solve to a proven optimum.",
  },
  {
    id: "north-sea",
    url: northSea,
    title: "North Sea, 3 weeks",
    about: "Two refineries that must not overflow, and four ships whose compartments take any grade.",
  },
  {
    id: "cape-verde-orders",
    url: capeVerdeOrders,
    title: "Cape Verde orders, 2 weeks",
    about:
      "Day-by-day orders at ports that close at night and at weekends. Work past closing time is paid as overtime.",
  },
  {
    id: "cape-verde-half-year",
    url: capeVerdeHalfYear,
    title: "Cape Verde, 6 months",
    about: "Seven ports over half a year. Zoom in on the timeline to read it.",
  },
  {
    id: "river-depots",
    url: riverDepots,
    title: "River depots, 2 weeks",
    about: "Barges with one hold each, and berth slots. It has distances but no coordinates.",
  },
  {
    id: "atlantic-crude",
    url: atlanticCrude,
    title: "Atlantic crude, 2 months",
    about: "Orders with time windows in place of tanks. Four tankers split the cargoes, within the ports' drafts.",
  },
  {
    id: "baltic-winter",
    url: balticWinter,
    title: "Baltic LPG, uncertain demand",
    about: "The winter may turn cold on day 4. Ships either sail before the news or wait for it.",
  },
  {
    id: "azores-winter",
    url: azoresWinter,
    title: "Azores in winter, 9 days",
    about:
      "Storms and busy ports delay the ships. A second tanker costs more on paper, and less once shortages are counted.",
  },
];

export async function readExample(id = EXAMPLES[0].id): Promise<Work> {
  const example = EXAMPLES.find((candidate) => candidate.id === id);
  const ids = EXAMPLES.map((known) => known.id);
  if (!example) throw refusal(`There is no example "${id}".${suggestion(id, ids)} Use one of: ${ids.join(", ")}.`);
  return { instance: parseInstance(await (await fetchAsset(example.url)).text()), example: id };
}
