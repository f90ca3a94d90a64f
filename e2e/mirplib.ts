/** An invented Group 2 instance in both of MIRPLib's layouts: one ship between two ports. */
const rates = Array(360).fill(20);
const ports = [
  { name: "Terminal", type: "loading", x: 0, y: 0, stock: 300 },
  { name: "Market", type: "unloading", x: 2000, y: 900, stock: 250 },
];

export const exported = {
  name: "Two ports",
  type: "Group2",
  metadata: {
    n_periods: 120,
    hours_per_period: 24,
    spot_market_price: 5,
    spot_market_discount: 0.999,
    reward_finishing_early: 0.01,
  },
  ports: ports.map(({ stock, ...port }, i) => ({
    ...port,
    id: i + 1,
    region_id: i + 1,
    fee: 40,
    berth_limit: 1,
    min_amt: 250,
    max_amt: 250,
    capacity: 600,
    inventory: stock,
    rates,
  })),
  classes: [{ id: 1, name: "Handy", capacity: 250, speed: 15, travel_cost_km: 0.05, discount_empty: 0.2 }],
  vessels: [{ name: "Vessel_0", class_id: 1, inventory: 0, initial_port_id: 1, first_time: 1 }],
};

const lines = (record) =>
  Object.entries(record)
    .map(([key, value]) => `${key}  ${[value].flat().join(" ")}\n`)
    .join("");
const port = ({ name, x, y, stock }, flow) =>
  lines({
    name,
    regionIndex: 0,
    x_coordinate: x,
    y_coordinate: y,
    fixedPortFee: 40,
    numBerths: 1,
    minAmountPerPeriod: 250,
    maxAmountPerPeriod: 250,
    capacity: 600,
    initialInventory: stock,
    [flow]: rates,
  });

export const folder = {
  "metadata.txt": lines({
    hoursPerPeriod: 24,
    spotMarketPricePerUnit: 5,
    spotMarketDiscountFactor: 0.999,
    perPeriodRewardForFinishingEarly: 0.01,
  }),
  "loading_port_data.txt": port(ports[0], "production"),
  "discharge_port_data.txt": port(ports[1], "consumption"),
  "vessel_class_data.txt": lines({
    name: "Handy",
    index: 0,
    capacity: 250,
    avgSpeedInKnots: 15,
    travelCostAsTermPerKm: 0.05,
    discountTravelingEmpty: 0.2,
  }),
  "vessel_data.txt": lines({
    name: "Vessel_0",
    vesselClass: 0,
    initialInventory: 0,
    initialPort: "Terminal",
    firstTimeAvailable: 0,
  }),
};
