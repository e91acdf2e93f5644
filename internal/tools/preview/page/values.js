// Values as people type them, and as the file spells them.

/** @typedef {{value: string, problem?: undefined} | {value?: undefined, problem: string}} Reading */

const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const HEX_COLOR = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

// Thousands set apart by one kind of mark, and then perhaps a fraction after another.
const GROUPED_NUMBER = /^([-+]?[1-9]\d{0,2}([ '.,])\d{3}(?:\2\d{3})*)(?!\2)([.,]\d+)?$/;

/**
 * Undoes what other keyboards and pasting bring: wide digits, and odd spaces, dashes and quotes.
 * @param {string} text
 */
function tidy(text) {
  const narrow = text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"));
  return narrow.replace(/\p{Cf}/gu, "").replace(/\s+/g, " ").replace(/[−–]/g, "-").replaceAll("’", "'").trim();
}

/**
 * Reads a number with a decimal point or comma, and keeps all its digits.
 * @param {string} typed
 * @returns {Reading}
 */
export function readNumber(typed) {
  let text = tidy(typed).replace(/^([-+]) /, "$1");
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    return { problem: `${text} can be read in two ways: type ${text.replace(",", ".")} or ${text.replace(",", "")}.` };
  }
  const [, whole, mark, fraction = ""] = text.match(GROUPED_NUMBER) ?? [];
  if (whole && !PLAIN_NUMBER.test(text)) text = whole.replaceAll(mark, "") + fraction;
  text = text.replace(",", ".");
  if (!PLAIN_NUMBER.test(text)) return { problem: "Type a number, such as 0.5." };
  if (!Number.isFinite(Math.fround(Number(text)))) return { problem: "This number is too large." };
  return { value: text.replace(/^(?:\+|(-))?0*(?=[\d.])/, "$1").replace(/^-?(?=\.)/, "$&0").replace(/\.(?!\d)/, "") };
}

/**
 * @param {string} typed
 * @returns {Reading}
 */
export function readWhole(typed) {
  const reading = readNumber(typed);
  return Number.isInteger(Number(reading.value ?? 0)) ? reading : { problem: `Type a whole number, such as ${Math.round(Number(reading.value))}.` };
}

/**
 * @param {string} typed
 * @returns {Reading}
 */
export function readSeed(typed) {
  const reading = readNumber(typed);
  if (Math.abs(Number(reading.value)) > Number.MAX_SAFE_INTEGER) return { problem: "This seed is too long: use up to 15 digits." };
  return reading;
}

/**
 * Reads a hex color. It needs no #, unless it could as well be a small number.
 * @param {string} typed
 * @returns {Reading}
 */
export function readColor(typed) {
  const text = tidy(typed).replace(/^["'](.*)["']$/, "$1"), value = `#${text.replace(/^(# ?|0x)/i, "")}`;
  return HEX_COLOR.test(value) && !/^\d{3,4}$/.test(text) ? { value } : { problem: "Type a color in hex, such as #ff8800." };
}

/**
 * Gives the spellings of one value, such as 0.50 and .5, the same text.
 * @param {string} text
 * @returns {string}
 */
function canonical(text) {
  if (PLAIN_NUMBER.test(text)) return String(Number(text));
  if (HEX_COLOR.test(text)) return (text.length <= 5 ? text.replace(/\w/g, "$&$&") : text).toLowerCase();
  if (/^(true|yes|on)$/i.test(text)) return "true";
  if (/^(false|no|off)$/i.test(text)) return "false";
  return /^\[[^[\]]*\]$/.test(text) ? `[${itemsOf(text).map(canonical)}]` : text;
}

/**
 * @param {string | undefined} a
 * @param {string | undefined} b
 */
export const same = (a, b) => a === b || (a !== undefined && b !== undefined && canonical(a) === canonical(b));

/** @param {string} vector */
export const itemsOf = (vector) => vector.replace(/^\[|\]$/g, "").split(",").map((item) => item.trim());

/** @type {Record<string, number>} */
const VECTOR_SIZES = { vec2: 2, vec3: 3, vec4: 4, normal: 3 };

/**
 * Returns how many numbers a vector param has.
 * @param {{type: string, default: string}} param
 */
export const sizeOf = (param) => VECTOR_SIZES[param.type] ?? itemsOf(param.default).length;

/**
 * Returns the fewest digits that read back as the same 32-bit number.
 * @param {number} x
 */
export function spellFloat32(x) {
  const exact = Math.fround(x);
  let digits = 1;
  while (digits < 9 && Math.fround(Number(exact.toPrecision(digits))) !== exact) digits++;
  return String(Number(exact.toPrecision(digits)));
}
