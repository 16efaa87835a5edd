// Lints the scripts that tsconfig.json does not exclude.

import js from "@eslint/js";
import globals from "globals";
import ts from "typescript";

const { config, error } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
if (error) throw new Error(ts.flattenDiagnosticMessageText(error.messageText, "\n"));

export default [
  // tsc passes over hidden folders, such as .venv, by itself.
  { ignores: ["**/.*/", ...config.exclude] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: "error", "no-shadow": "error", "no-var": "error", "prefer-const": "error" },
  },
];
