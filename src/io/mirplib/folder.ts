/** The library's own layout: a folder of five text files. */
import { InputError, refuse } from "../../model/input-error.ts";
import type { MirplibInstance, MirplibPort } from "../../model/mirplib.ts";
import type { NamedFile } from "../read.ts";
import { decodeText, refuseOversize } from "../text.ts";
import { countProblems, type Fields, refuseSeveralProducts, renamed, type Sourced, validated } from "./draft.ts";
import { readRecords, type TextRecord } from "./records.ts";

const FILES = {
  metadata: "metadata.txt",
  loading: "loading_port_data.txt",
  discharge: "discharge_port_data.txt",
  classes: "vessel_class_data.txt",
  ships: "vessel_data.txt",
};

export const MIRPLIB_FILES: readonly string[] = Object.values(FILES);

const USUAL_HORIZON = { 1: 45, 2: 120 };

const METADATA = {
  hoursPerPeriod: "hoursPerPeriod",
  spotPrice: "spotMarketPricePerUnit",
  spotDiscount: "spotMarketDiscountFactor",
  spotPeriodLimit: "constantForSinglePeriodAlphaSlack",
  spotTotalLimit: "constantForCumulativeAlphaSlack",
  attemptCost: "attemptCost",
  earlyReward: "perPeriodRewardForFinishingEarly",
};
const COUNTS = {
  products: "numCommodities",
  loading: "numLoadingPorts",
  discharge: "numDischargePorts",
  classes: "numVesselClasses",
  ships: "numTermVesselsInClass",
};
const PORT = {
  region: "regionIndex",
  x: "x_coordinate",
  y: "y_coordinate",
  fee: "fixedPortFee",
  berths: "numBerths",
  minAmount: "minAmountPerPeriod",
  maxAmount: "maxAmountPerPeriod",
  capacity: "capacity",
  stock: "initialInventory",
};
const CLASS = {
  capacity: "capacity",
  speed: "avgSpeedInKnots",
  costPerKm: "travelCostAsTermPerKm",
  emptyDiscount: "discountTravelingEmpty",
};
const SHIP = { load: "initialInventory", firstPeriod: "firstTimeAvailable" };

const pathOf = ({ name }: NamedFile): string[] => name.split(/[/\\]/);
const baseName = (file: NamedFile): string => pathOf(file).at(-1)!.toLowerCase();

export function isMirplibFile(file: NamedFile): boolean {
  return MIRPLIB_FILES.includes(baseName(file));
}

function theFile(files: readonly NamedFile[], name: string): NamedFile {
  const [file, other] = files.filter((candidate) => baseName(candidate) === name);
  if (other) throw new InputError({ place: name, cause: "is there twice. Give the files of one instance." });
  return file;
}

function namedFigures(record: TextRecord, keys: Record<string, string>): Fields {
  return { id: record.text("name"), ...renamed(keys, (key) => record.number(key)) };
}

function shipFields(record: TextRecord, classes: readonly TextRecord[]): Fields {
  const type = record.text("type");
  if (String(type.value ?? "term").toLowerCase() !== "term")
    refuse([{ place: type.place, cause: `must be Term, since MIRPLib's rules have no other kind of charter.` }]);
  const { value: index, place } = record.number("vesselClass");
  const shipClass = classes.find((candidate, i) => (candidate.number("index").value ?? i) === index);
  if (index !== undefined && !shipClass) refuse([{ place, cause: `no class in ${FILES.classes} has index ${index}.` }]);
  const port = record.text("initialPort");
  return { ...namedFigures(record, SHIP), class: { value: shipClass?.text("name").value, place }, port };
}

/** Other files among them, such as the derived matrices, are passed over. */
export function readMirplibFolder(files: readonly NamedFile[], horizon?: number): MirplibInstance {
  const missing = MIRPLIB_FILES.filter((name) => !theFile(files, name));
  if (missing.length > 0)
    refuse([{ place: "", cause: `A MIRPLib folder has five files, and this one lacks ${missing.join(", ")}.` }]);
  const read = (part: keyof typeof FILES, keys: Record<string, string>, ...others: string[]): TextRecord[] => {
    const { content } = theFile(files, FILES[part]);
    refuseOversize(content.length, FILES[part]);
    return readRecords(FILES[part], decodeText(content), [...Object.values(keys), ...others]);
  };
  const readPorts = (type: MirplibPort["type"], rates: string): Fields[] =>
    read(type, PORT, "name", rates, "revenue").map((record) => ({
      ...namedFigures(record, PORT),
      type: { value: type, place: FILES[type] },
      rates: record.numbers(rates),
      revenue: record.numbers("revenue"),
    }));

  const [metadata] = read("metadata", METADATA, ...Object.values(COUNTS));
  refuseSeveralProducts(metadata.number(COUNTS.products));
  const [loading, discharge] = [readPorts("loading", "production"), readPorts("discharge", "consumption")];
  const classes = read("classes", CLASS, "name", "index");
  const ships = read("ships", SHIP, "name", "type", "vesselClass", "initialPort");
  refuse([
    ...countProblems(metadata.numbers(COUNTS.loading), loading.length, `ports in ${FILES.loading}`),
    ...countProblems(metadata.numbers(COUNTS.discharge), discharge.length, `ports in ${FILES.discharge}`),
    ...countProblems(metadata.numbers(COUNTS.classes), classes.length, `classes in ${FILES.classes}`),
    ...countProblems(metadata.numbers(COUNTS.ships), ships.length, `ships in ${FILES.ships}`),
  ]);

  const fields = renamed(METADATA, (key) => metadata.number(key));
  const earns = ({ value }: Sourced): boolean => Array.isArray(value) && value.some(Boolean);
  const group = discharge.some(({ revenue }) => earns(revenue)) ? 1 : 2;
  const ports = [...loading, ...discharge];
  if (group === 2) for (const port of ports) if (!earns(port.revenue)) delete port.revenue;
  // Group 1 uses every figure, so a line that is lost must not pass for a zero.
  const needed = group === 1 ? [...Object.values(fields), ...discharge.map(({ revenue }) => revenue)] : [];
  refuse(needed.filter(({ value }) => value === undefined).map(({ place }) => ({ place, cause: "is missing." })));
  const tables = {
    ports,
    classes: classes.map((record) => namedFigures(record, CLASS)),
    ships: ships.map((record) => shipFields(record, classes)),
  };
  const assumedHorizon = horizon === undefined ? USUAL_HORIZON[group] : undefined;
  const name = pathOf(theFile(files, FILES.metadata)).at(-2);
  return validated({ fields, tables }, { name, group, horizon: horizon ?? assumedHorizon, assumedHorizon });
}
