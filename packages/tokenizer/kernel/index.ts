// The tuned encoder's inner loops, in AssemblyScript. All numbers that name a place are addresses in the one memory,
// which src/encode/bpe/kernel.ts lays out.
export { addWord, encodeWords, setCache, setVocabulary } from "./encode";
export { addMerge, setMerges, setScratch } from "./merge";
export { scanBeforeSpaces, scanPattern } from "./scan";
