/**
 * The second click of a double click neither submits a form nor picks from a menu, on any screen. By then the first
 * may have been answered, so that the button is no longer busy, or another may have appeared in its place.
 */
export function ignoreDoubleClicks(): void {
  const onClick = (event: MouseEvent): void => {
    if (event.detail < 2 || !(event.target instanceof Element)) return;
    if (!event.target.closest("button[type=submit], [role=menuitem]")) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener("click", onClick, { capture: true });
}
