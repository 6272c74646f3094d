import { useEffect } from "preact/hooks";

/**
 * Runs an action on a key, except while the user types in a field.
 * @param {Record<string, () => void>} actions by key; those of the first drawing are kept
 */
export function useShortcuts(actions) {
  useEffect(() => {
    /** @param {KeyboardEvent} event */
    const press = (event) => {
      const busy =
        event.target instanceof Element && event.target.closest("input, select, textarea, dialog");
      const modified = event.ctrlKey || event.metaKey || event.altKey;
      if (!busy && !modified && !event.defaultPrevented && Object.hasOwn(actions, event.key)) {
        event.preventDefault();
        actions[event.key]();
      }
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, []);
}
