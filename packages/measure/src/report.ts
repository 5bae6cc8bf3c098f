export { renderReport } from "./report/render-report.js";
export type { ReportOptions } from "./report/training.js";
