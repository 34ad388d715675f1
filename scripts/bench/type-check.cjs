// Type-checks the app in the working directory, as `tsc` would, with the compiler that gen carries.

const { realpathSync } = require("node:fs");
const { ts } = require("ts-morph");

const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
const { fileNames, options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, host);
const libraries = realpathSync(
  `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib`,
);
const program = ts.createProgram(fileNames, options, {
  ...ts.createCompilerHost(options),
  getDefaultLibLocation: () => libraries,
  getDefaultLibFileName: () => `${libraries}/${ts.getDefaultLibFileName(options)}`,
  jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
});
process.exitCode = Math.min(ts.getPreEmitDiagnostics(program).length, 1);
