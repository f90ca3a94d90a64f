/** The two sheets in which a workbook carries a plan. The schedule's export is the second, with more columns filled. */
import { column, type Layout } from "./table.ts";

const derived = true;
const day = { unit: "day" };

export const planSummary: Layout = {
  title: "Plan",
  single: true,
  columns: [
    column("status", "Status", "choice", "What the solver said of the plan.", {
      options: ["optimal", "feasible", "infeasible", "unknown"],
    }),
    column("cost", "Cost", "number", "The plan's cost. It is worked out afresh when the plan is opened."),
    column("bound", "Bound", "number", "No plan costs less."),
    column("method", "Method", "text", "How the plan was made."),
    column("seconds", "Seconds", "number", "How long that took."),
    column("stats", "Stats", "text", "The method's own record of its work."),
  ],
};

export const calls: Layout = {
  title: "Calls",
  aliases: ["schedule"],
  columns: [
    column("scenario", "Scenario", "name", "The last node of the scenario."),
    column("ship", "Ship", "name", "One of the ships.", { required: true }),
    column("call", "Call", "number", "The ship's first call is 1. Rows with the same number are one call."),
    column("port", "Port", "name", "One of the ports.", { required: true }),
    column("order", "Order", "name", "The order that the call serves."),
    column("node", "Node", "name", "The node whose period holds the call."),
    column("startDate", "Starts", "date", "", { derived }),
    column("endDate", "Ends", "date", "", { derived }),
    column("work", "Work", "text", "", { derived }),
    column("product", "Product", "name", "One of the products."),
    column("quantity", "Quantity", "number", "How much is loaded or discharged.", { unit: "{quantity}" }),
    column("compartment", "Compartment", "name", "One of the ship's compartments."),
    column("period", "Period", "number", "", { derived }),
    column("depart", "Depart", "day", "When the ship leaves its previous port. It may be left empty.", day),
    column("arrive", "Arrive", "day", "When it arrives. It may be left empty.", day),
    column("start", "Start", "day", "When the call starts.", { ...day, required: true }),
    column("end", "End", "day", "When it ends. It may be left empty.", day),
    column("from", "Sailed from", "name", "", { derived }),
    column("distance", "Leg", "number", "", { derived, unit: "nm" }),
    column("cost", "Cost", "number", "", { derived, unit: "{money}" }),
  ],
};
