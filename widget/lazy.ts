import type { Desk } from "./desk.ts";

/** A part of the planner whose script loads when it is first needed. */
export class Lazy<Module> {
  /** Set once it has loaded. */
  module?: Module;

  private asked = false;

  constructor(
    private readonly desk: Desk,
    private readonly name: string,
    private readonly fetch: () => Promise<Module>,
  ) {}

  /** For drawing: the module if it is here. The first call sends for it. */
  get(): Module | undefined {
    if (!this.asked) void this.load();
    return this.module;
  }

  /** Gives nothing if the script does not come. The desk then shows why. */
  async load(): Promise<Module | undefined> {
    this.asked = true;
    try {
      this.module ??= await this.fetch();
      this.desk.redraw();
    } catch (error) {
      this.desk.fail(`${this.name} could not be loaded. Check the connection, and reload the page`, error);
    }
    return this.module;
  }
}
