export default {
  globs: ["widget/planner.ts", "widget/ullage.ts"],
  outdir: "dist",
  litelement: true,
  packagejson: false,
};
