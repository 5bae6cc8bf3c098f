// What thinkpack's packages share with each other. Programs have no use for it.
export { isSetting } from "./message/read-trace.js";
