import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { Replay, StressReport } from "../../../src/check/replay.ts";
import type { Instance } from "../../../src/model/instance.ts";
import type { Plan } from "../../../src/model/plan.ts";
import type { StockInstance } from "../../../src/model/stock.ts";
import { define } from "../../define.ts";
import { panel } from "../panel.ts";
import { View } from "../view.ts";

/** The stress test of a stock plan, and what is known of its expected cost. All but the button loads on demand. */
@define("ullage-delays")
export class DelaysView extends View {
  @property({ attribute: false }) instance!: Instance;
  @property({ attribute: false }) plan?: Plan;
  @property({ attribute: false }) replay!: Replay;
  /** For a demand tree, the scenario that the replay shows. Default: the likeliest. */
  @property({ attribute: false }) leaf?: string;
  @property({ attribute: false }) seek!: (time: number) => void;
  /** Hears each test's report, for the bands on the tanks' charts, and `undefined` when it no longer holds. */
  @property({ attribute: false }) show!: (report?: StressReport) => void;
  @state() private testing = false;
  @state() private parts?: typeof import("./parts.ts") | "failed";

  private async load(): Promise<void> {
    this.parts = await import("./parts.ts").catch(() => "failed" as const);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("testing") ? this.testing || this.replay.delays : !this.parts && this.replay.delays)
      void this.load();
  }

  private renderTest(instance: StockInstance): TemplateResult {
    const { parts, replay, testing } = this;
    if (testing && parts === "failed")
      return html`<p role="alert">The stress test could not be loaded. Check the connection, and reload the page.</p>`;
    if (!testing || !parts)
      return html`<p class="muted">See which tanks run short when ships are held up by weather and busy ports.</p>`;
    return html`<ullage-stress
      .instance=${instance}
      .replay=${replay}
      .leaf=${this.leaf ?? replay.tree?.likeliest}
      .seek=${this.seek}
      .show=${this.show}
    ></ullage-stress>`;
  }

  protected override render(): TemplateResult | typeof nothing {
    const { instance, parts, replay, testing } = this;
    if (instance.kind === "mirplib" || instance.kind === "cargo" || replay.tanks.length === 0) return nothing;
    const toggle = html`<button aria-expanded=${testing} @click=${() => (this.testing = !testing)}>
      ${testing ? "Hide the stress test" : "Run a stress test"}
    </button>`;
    return html`${typeof parts === "object" ? parts.outlook(replay, this.plan) : nothing}
    ${panel("stress", "Stress test", toggle, this.renderTest(instance))}`;
  }
}
