import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { exported } from "../../e2e/mirplib.ts";
import { parseInstance } from "../../src/io/read.ts";
import { METHODS, settingsOf } from "../../src/solve/options.ts";
import { refuseUnsupported } from "../../src/solve/refusals.ts";
import { methodsFor } from "./methods.ts";

test.each(["stock-1", "daily-1", "tree-1", "delays-1", "cargo-1", "MIRPLib"])(
  "the menu for %s has the methods that take it, and no other",
  (name) => {
    const instance = parseInstance(name === "MIRPLib" ? exported : readFileSync(`fixtures/${name}.json`));
    const takes = (method) => {
      try {
        refuseUnsupported(instance, settingsOf({ method }, 1));
        return true;
      } catch {
        return false;
      }
    };
    expect(methodsFor(instance, false).toSorted()).toEqual(METHODS.filter(takes).sort());
  },
);
