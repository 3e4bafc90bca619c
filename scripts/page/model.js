// What the page knows: the program's latest answers, and the view and the selection, which are its own.

/** @typedef {[number, number]} Point */
/** @typedef {[number, number, number, number]} Box left, right, bottom and top */
/** @typedef {{order: number, channel: number, overlay?: number, points: string}} Line */
/** @typedef {{key: number, channel: number, side: string, from: Point, to: Point}} Handle */
/**
 * @typedef {object} Picture
 * @property {Line[]} [lines]
 * @property {string} [keys]
 * @property {Handle[]} [handles]
 * @property {Box} [extent] of the selected keys
 * @property {string} [rows]
 * @property {string} [band]
 */
/** @typedef {{channel: number, at: Point}} Marker */
/** @typedef {{name: string, column?: number, form: string, is_log: boolean}} Axis */
/** @typedef {{path?: string, is_whole?: boolean, has_failed?: boolean}} Safety of the recovery file */
/**
 * @typedef {{method: string, basis: string, parameter: number, before: string, after: string, loop: boolean}} Settings
 */
/** @typedef {{number: number, channel: number, fields: Record<string, number>, ease: string}} ActiveKey */
/**
 * @typedef {object} Catalogue
 * @property {string} title
 * @property {boolean} [gives_back]
 * @property {boolean} [is_fixed] whether curves cannot be added or taken away
 * @property {string[]} methods
 * @property {string[]} path_methods
 * @property {string[]} overlays
 * @property {string[]} bases
 * @property {string[]} modes
 * @property {{name: string, points: string}[]} easings
 */

/**
 * @typedef {object} State
 * @property {{id: number, name: string}[]} items
 * @property {number} [item] the id of the one that is shown
 * @property {number} [revision] of that
 * @property {number} [numbering] of its keys
 * @property {number} [seen] the revision of the whole document
 * @property {string} [own_name]
 * @property {"curve" | "path" | "table" | "none"} kind
 * @property {string[]} [channel_names]
 * @property {string[]} [outside] the modes in which it can be exported
 * @property {string} [recovered] the file of unsaved work that is on offer
 * @property {number} channels
 * @property {Point} domain
 * @property {number} key_count
 * @property {number} selected
 * @property {boolean} can_undo
 * @property {boolean} can_redo
 * @property {boolean} is_changed
 * @property {Axis} [x_axis]
 * @property {Axis} [y_axis]
 * @property {string[]} [columns]
 * @property {string[]} [notes]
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
 * @property {"done" | "cancelled"} [outcome]
 * @property {object} [selection]
 * @property {Safety} [safety]
 * @property {boolean} [is_behind] whether the curve had changed since the page drew it
 * @property {string} [clipboard]
 * @property {"changed" | "gone"} [conflict]
 * @property {{name: string, text?: string, hex?: string}} [download]
 */

export const model = {
  /** @type {State} */
  state: {
    items: [],
    kind: "none",
    channels: 1,
    domain: [0, 1],
    key_count: 0,
    selected: 0,
    can_undo: false,
    can_redo: false,
    is_changed: false,
  },
  /** @type {Catalogue} */
  catalogue: {title: "", methods: [], path_methods: [], overlays: [], bases: [], modes: [], easings: []},
  /** @type {object | undefined} As the program wrote it, to be sent back with each call. */
  selection: undefined,
  /** @type {Safety} */
  safety: {},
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
  fps: 30,
};

/** @param {number} channel */
export function channelName(channel) {
  return model.state.channel_names?.[channel - 1] || String(channel);
}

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
