import { YAMLMap, isAlias, isMap, isScalar, parseDocument, visit } from "../vendor/yaml/index.js";

/** @typedef {string[]} Path */

// Big integers keep every digit of a seed.
const READING = { intAsBigInt: true, stringKeys: true };
const WRITING = { flowCollectionPadding: false, lineWidth: 0 };
const ONE_ENTRY_A_LINE = ["designs", "grid", "select", "steady_state"];

/** A study file that a form can read and change, keeping the author's comments and order. */
export class StudyText {
  #document;
  /** @type {any} */
  #value;

  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.#document = parseDocument(text, READING);
    try {
      this.#value =
        this.#document.errors.length === 0 && isMap(this.#document.contents)
          ? this.#document.toJS({ mapAsMap: true })
          : null;
    } catch {
      // An alias without its anchor is found only now.
      this.#value = null;
    }
    /** Whether it is a mapping in good YAML. If not, nothing can be read or changed. */
    this.readable = this.#value !== null;
  }

  /**
   * The value at a path, in which a mapping is a Map; undefined where there is none.
   * @param {Path} path
   * @returns {any}
   */
  get(path) {
    return path.reduce((value, key) => (value instanceof Map ? value.get(key) : undefined), this.#value) ?? undefined;
  }

  /**
   * @param {Path} path
   * @returns {string[]}
   */
  keys(path) {
    const value = this.get(path);
    return value instanceof Map ? [...value.keys()] : [];
  }

  /**
   * Undefined removes the key, and with it a top-level mapping that is left empty.
   * @param {Path} path
   * @param {unknown} value
   */
  with(path, value) {
    if (value === undefined && path.length > 1 && !(this.get(path.slice(0, -1)) instanceof Map)) return this;
    return this.#edited(path, (parent, key, document) => {
      if (value === undefined) {
        parent.delete(key);
        if (path.length === 2 && parent.items.length === 0) document.delete(path[0]);
        return;
      }
      const node = document.createNode(value, {
        flow: path.length > 1 || !ONE_ENTRY_A_LINE.includes(key),
        aliasDuplicateObjects: false,
      });
      if (isMap(node))
        node.items.forEach(({ value: inner }) => inner && !isScalar(inner) && Object.assign(inner, { flow: true }));
      node.comment = /** @type {{comment?: string} | undefined} */ (parent.get(key, true))?.comment;
      parent.set(key, node);
    });
  }

  /**
   * Gives a key another name, in the same place.
   * @param {Path} path
   * @param {string} name
   */
  renamed(path, name) {
    return this.#edited(path, (parent, key) => {
      const pair = parent.items.find((item) => isScalar(item.key) && item.key.value === key);
      if (pair) Object.assign(/** @type {object} */ (pair.key), { value: name, type: undefined });
    });
  }

  /**
   * @param {Path} path
   * @param {(parent: YAMLMap, key: string, document: import("../vendor/yaml/index.js").Document) => void} change
   */
  #edited(path, change) {
    const document = this.#document.clone();
    // Text such as "no" gets quotes, since older readers take it for false.
    document.setSchema("1.2", { compat: "yaml-1.1" });
    // A change to one design must not reach another through an alias.
    visit(document, {
      Alias: (_, alias) => (isAlias(alias) ? document.createNode(alias.toJS(document), { flow: true }) : undefined),
    });
    let parent = /** @type {YAMLMap} */ (document.contents);
    path.slice(0, -1).forEach((key, depth) => {
      if (!isMap(parent.get(key)))
        parent.set(key, Object.assign(new YAMLMap(), { flow: depth > 0 || !ONE_ENTRY_A_LINE.includes(key) }));
      parent = /** @type {YAMLMap} */ (parent.get(key));
    });
    change(parent, path[path.length - 1], document);
    return new StudyText(document.toString(WRITING));
  }
}
