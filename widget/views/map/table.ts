import type { TemplateResult } from "lit";
import type { Replay } from "../../../src/check/replay.ts";
import { distance } from "../format.ts";
import { plainTable } from "../view-tools.ts";

/** The table behind the map: each port, where it is, and the legs that are sailed from it. */
export function mapTable(replay: Replay): TemplateResult {
  const legs = replay.ships.flatMap(({ calls }) => calls.filter(({ from, port }) => from !== port));
  const rows = replay.ports.map(({ id, lat, lon, x, y }) => {
    const leaving = legs.filter(({ from }) => from === id);
    const onward = [...new Map(leaving.map((leg) => [leg.port, leg.distance]))].map(
      ([to, length]) => `${to}, ${distance(replay, length)}, ${leaving.filter(({ port }) => port === to).length}×`,
    );
    const position = [lat ?? x, lon ?? y].flatMap((figure) => figure?.toFixed(2) ?? []).join(", ");
    return [id, position || "none", onward.join("; ") || "none"];
  });
  return plainTable("The map's figures", ["Port", "Position", "Sailings to"], rows);
}
