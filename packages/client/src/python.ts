export { loadInPython, type PythonModel, type PythonOptions } from "./python/load-in-python.js";
export { type Pipe, startPython } from "./python/pipe.js";
