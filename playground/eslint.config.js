// For the playground, and for the scripts of `tdpe derive --format html`. `.ci/web` runs it from the root.

import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const project = ["web/tsconfig.json", "tests/tsconfig.json"];

export default defineConfig(
  js.configs.recommended,
  // Undefined names are left to tsc, which knows the browser's.
  { rules: { "no-undef": "off", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["playground/**/*.{js,ts}"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project, tsconfigRootDir: import.meta.dirname } },
  },
  { files: ["syntax/**/*.js"], languageOptions: { sourceType: "script" }, rules: { "no-shadow": "error" } },
);
