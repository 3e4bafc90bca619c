// What the page knows: the program's latest answers, and the view, which is its own.

/** @typedef {[number, number]} Point */
/** @typedef {[number, number, number, number]} Box left, right, bottom and top */
/** @typedef {{order: number, channel: number, overlay?: number, points: string}} Line */
/** @typedef {{key: number, channel: number, side: string, from: Point, to: Point}} Handle */
/** @typedef {{lines: Line[], keys?: string, handles?: Handle[], rows?: string, band?: string}} Picture */
/** @typedef {{channel: number, at: Point}} Marker */
/**
 * @typedef {{method: string, basis: string, parameter: number, before: string, after: string, loop: boolean}} Settings
 */
/** @typedef {{number: number, channel: number, fields: Record<string, number>, ease: string}} ActiveKey */
/**
 * @typedef {object} Catalogue
 * @property {string} title
 * @property {boolean} [gives_back]
 * @property {string[]} methods
 * @property {string[]} path_methods
 * @property {string[]} overlays
 * @property {string[]} bases
 * @property {string[]} modes
 * @property {{name: string, points: string}[]} easings
 */

/**
 * @typedef {object} State
 * @property {string[]} items
 * @property {number} current
 * @property {"curve" | "path" | "table"} kind
 * @property {number} channels
 * @property {Point} domain
 * @property {number} key_count
 * @property {number} selected
 * @property {boolean} can_undo
 * @property {boolean} can_redo
 * @property {boolean} is_changed
 * @property {boolean} [has_dates]
 * @property {Settings} [settings]
 * @property {ActiveKey} [key]
 * @property {number} [smoothness]
 * @property {number} [df]
 */

/**
 * @typedef {object} Answer
 * @property {State} [state]
 * @property {Picture} [picture]
 * @property {Marker[]} [markers]
 * @property {Catalogue} [catalogue]
 * @property {Box} [bounds]
 * @property {string} [refusal]
 * @property {string} [notice]
 * @property {string} [outcome]
 * @property {string} [clipboard]
 * @property {boolean} [has_conflict]
 * @property {{name: string, text?: string, hex?: string}} [download]
 */

export const model = {
  /** @type {State} */
  state: {
    items: [],
    current: 0,
    kind: "curve",
    channels: 1,
    domain: [0, 1],
    key_count: 0,
    selected: 0,
    can_undo: false,
    can_redo: false,
    is_changed: false,
  },
  /** @type {Picture} */
  picture: {lines: []},
  /** @type {number[][]} Each is a key's number, its channel, x, y, and how it is selected. */
  keys: [],
  /** @type {Marker[]} */
  markers: [],
  /** @type {Box} */
  box: [0, 1, 0, 1],
  /** @type {Box | undefined} The one that is being dragged. */
  selectionBox: undefined,
  /** @type {number[]} */
  hidden: [],
  /** @type {string[]} */
  overlays: [],
  time: 0,
};

/**
 * @param {string} id
 * @returns {HTMLInputElement} which has all that the page asks of any control
 */
export function control(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * An empty list comes as an empty object.
 * @template T
 * @param {T[] | undefined} items
 * @returns {T[]}
 */
export function listOf(items) {
  return Array.isArray(items) ? items : [];
}

/** @param {string | undefined} csv */
export function rowsOf(csv) {
  return csv
    ? csv
        .trimEnd()
        .split("\n")
        .map((line) => line.split(",").map(Number))
    : [];
}
