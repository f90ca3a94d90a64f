/** A period of one possible future, from its parent's `until` to its own. */
export interface DemandNode {
  id: string;
  parent?: string;
  until: number;
  /** Given its parent. */
  probability: number;
  /** By port and product. A rate that is left out is the tank's own. */
  rates?: Record<string, Record<string, number>>;
}
