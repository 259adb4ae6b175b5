/** Safari ends the composition before it sends the key, and marks the key with this code instead. */
const HANDLED_BY_INPUT_METHOD = 229;
const INPUT_METHOD_KEYS = ["Enter", "Escape", "ArrowUp", "ArrowDown"];

/** While an input method is composing, its keys submit, close and move nothing, on any screen. */
export function protectInputMethodKeys(): void {
  const onKey = (event: KeyboardEvent): void => {
    if (!event.isComposing && event.keyCode !== HANDLED_BY_INPUT_METHOD) return;
    if (!INPUT_METHOD_KEYS.includes(event.key)) return;
    event.stopImmediatePropagation();
    if (event.key === "Enter" && event.target instanceof HTMLInputElement) event.preventDefault();
  };
  window.addEventListener("keydown", onKey, { capture: true });
}
