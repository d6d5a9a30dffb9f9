// The coordinator serves vendor/ out of jars. Under Node the same library comes from node_modules.
import { register } from "node:module";

register(import.meta.url);

export function resolve(specifier, context, next) {
  return specifier.endsWith("/vendor/yaml/index.js")
    ? next("yaml", { ...context, parentURL: import.meta.url })
    : next(specifier, context);
}
