import { YAMLMap, isAlias, isMap, isScalar, isSeq, parseDocument, visit } from "../vendor/yaml/index.js";

/** @typedef {string[]} Path of keys, in which an item of a list goes by its number */

// Big integers keep every digit of a seed.
const READING = { intAsBigInt: true, stringKeys: true };
const WRITING = { flowCollectionPadding: false, lineWidth: 0 };
const ONE_ENTRY_A_LINE = [
  "designs",
  "grid",
  "select",
  "steady_state",
  "derived",
  "labels",
  "search",
  "select.subject_to",
  "search.over",
  "search.where",
];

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
    /** @type {(value: any, key: string) => any} */
    const inner = (value, key) =>
      value instanceof Map ? value.get(key) : Array.isArray(value) ? value[Number(key)] : undefined;
    return path.reduce(inner, this.#value) ?? undefined;
  }

  /**
   * The paths of a list's items. A single item may stand without a list.
   * @param {Path} path
   * @returns {Path[]}
   */
  items(path) {
    const value = this.get(path);
    return Array.isArray(value) ? value.map((_, i) => [...path, String(i)]) : value === undefined ? [] : [path];
  }

  /**
   * @param {Path} path of a list
   * @param {unknown} item
   */
  withItem(path, item) {
    const value = this.get(path);
    return Array.isArray(value) && value.length > 0
      ? this.with([...path, String(value.length)], item)
      : this.with(path, [value ?? [], [item]].flat());
  }

  /**
   * The list goes with its last item.
   * @param {Path} path of a list
   * @param {number} index
   */
  withoutItem(path, index) {
    return this.with(this.items(path).length > 1 ? [...path, String(index)] : path, undefined);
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
    if (value === undefined && path.length > 1 && !(this.get(path.slice(0, -1)) instanceof Object)) return this;
    return this.#edited(path, (parent, key, document) => {
      if (value === undefined) {
        parent.delete(key);
        if (path.length === 2 && parent.items.length === 0) document.delete(path[0]);
        return;
      }
      const node = document.createNode(value, {
        flow: !ONE_ENTRY_A_LINE.includes(path.join(".")),
        aliasDuplicateObjects: false,
      });
      if (isMap(node))
        node.items.forEach(({ value: inner }) => inner && !isScalar(inner) && Object.assign(inner, { flow: true }));
      if (isSeq(node)) node.items.forEach((item) => isMap(item) && Object.assign(item, { flow: true }));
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
      const listed = isSeq(parent.get(key)) && /^\d+$/.test(path[depth + 1]);
      if (!isMap(parent.get(key)) && !listed)
        parent.set(
          key,
          Object.assign(new YAMLMap(), { flow: !ONE_ENTRY_A_LINE.includes(path.slice(0, depth + 1).join(".")) }),
        );
      parent = /** @type {YAMLMap} */ (parent.get(key));
    });
    change(parent, path[path.length - 1], document);
    return new StudyText(document.toString(WRITING));
  }
}
