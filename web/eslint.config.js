import js from "@eslint/js";
import globals from "globals";

const MARKUP = "/^(innerHTML|outerHTML|insertAdjacentHTML|dangerouslySetInnerHTML)$/";

export default [
  js.configs.recommended,
  {
    files: ["src/main/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "prefer-const": "error",
      "no-shadow": "error",
      "no-eval": "error",
      "max-lines": ["error", 340],
      "no-restricted-syntax": [
        "error",
        { selector: `Identifier[name=${MARKUP}]`, message: "Users' text must stay text." },
        { selector: "TemplateElement[value.raw=/innerHTML/i]", message: "Users' text must stay text." },
      ],
    },
  },
  { files: ["src/test/**/*.js"], languageOptions: { globals: globals.node } },
];
