export type { LabelledRow, MessagesRow, PairRow, PreparedRow } from "./forms/types.js";
export type { PreparedRecord, PrepareOptions, Records } from "./options.js";
export { prepare } from "./prepare.js";
export { type RepairOptions, type RepairReport, type RepairState, repair } from "./repair/repair.js";
export type { PrepareSummary } from "./summary.js";
export {
  configureTraining,
  placeTraining,
  TRAINER_NAMES,
  type TrainerName,
  type Training,
} from "./trainers.js";
