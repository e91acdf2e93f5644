// What a key press means, on any keyboard.

/**
 * @param {KeyboardEvent} event
 * @returns {"save" | "undo" | "redo" | undefined}
 */
export function commandOf({ key = "", code, ctrlKey, metaKey, altKey, shiftKey }) {
  if (!(ctrlKey || metaKey) || altKey) return undefined; // AltGr comes as Ctrl with Alt
  // A layout without Latin letters has its shortcuts where the American one does.
  const letter = (/^[ -~]+$/.test(key) ? key : code.replace(/^Key/, "")).toLowerCase();
  if (letter === "s" && !shiftKey) return "save";
  if (letter === "z") return shiftKey ? "redo" : "undo";
  return letter === "y" && ctrlKey ? "redo" : undefined;
}

/** @param {EventTarget | null} target */
export const takesText = (target) => target instanceof HTMLInputElement && ["text", "search"].includes(target.type);
