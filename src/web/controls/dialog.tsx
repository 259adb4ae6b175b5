import { Button, Group, Modal, type ModalProps, Text } from "@mantine/core";
import { useBlocker } from "@tanstack/react-router";
import { Fragment, type ReactNode, Suspense, useRef, useSyncExternalStore } from "react";
import { common } from "../text/common.ts";

type Render = (close: () => void) => ReactNode;

let open: { key: number; render: Render; close(): void }[] = [];
let lastKey = 0;
const listeners = new Set<() => void>();

// A button that is busy, as many are just before their dialog opens, has lost the focus.
let lastFocused: HTMLElement | undefined;
document.addEventListener("focusin", ({ target }) => {
  if (target instanceof HTMLElement) lastFocused = target;
});

function show(next: typeof open): void {
  open = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Shows a dialog that outlives whatever opened it, such as an item of a menu that closes. */
export function openDialog(render: Render): void {
  const key = ++lastKey;
  const opener = lastFocused;
  const menuButton = document.getElementById(opener?.closest("[role=menu]")?.getAttribute("aria-labelledby") ?? "");
  const close = (): void => {
    show(open.filter((dialog) => dialog.key !== key));
    setTimeout(() => (menuButton ?? opener)?.focus({ preventScroll: true }));
  };
  show([...open, { key, render, close }]);
}

export function DialogHost(): ReactNode {
  const dialogs = useSyncExternalStore(subscribe, () => open);
  return dialogs.map(({ key, render, close }) => (
    <Fragment key={key}>
      <Suspense>{render(close)}</Suspense>
    </Fragment>
  ));
}

interface DialogProps extends Pick<ModalProps, "size" | "onClose" | "children"> {
  title: string;
}

/** Escape and the browser's Back close it. A click beside it does not, since it may hold what someone has typed. */
export function Dialog({ title, size = "md", onClose, children }: DialogProps): ReactNode {
  const content = useRef<HTMLDivElement>(null);
  useBlocker({
    enableBeforeUnload: false,
    shouldBlockFn({ action }) {
      const isOnTop = [...document.querySelectorAll(".mantine-Modal-content")].at(-1) === content.current;
      if (!isOnTop || action === "PUSH" || action === "REPLACE") return false;
      onClose();
      return true;
    },
  });
  const closeIfOnTop = (event: React.KeyboardEvent): void => {
    const isForDropdown =
      event.target instanceof Element && event.target.closest("[data-mantine-stop-propagation=true]");
    if (event.key !== "Escape" || isForDropdown) return;
    event.stopPropagation();
    onClose();
  };
  return (
    <Modal.Root
      opened
      size={size}
      onClose={onClose}
      closeOnClickOutside={false}
      closeOnEscape={false}
      onKeyDown={closeIfOnTop}
    >
      <Modal.Overlay backgroundOpacity={0.4} />
      <Modal.Content ref={content}>
        <Modal.Header role="none">
          <Modal.Title>{title}</Modal.Title>
          <Modal.CloseButton />
        </Modal.Header>
        <Modal.Body>{children}</Modal.Body>
      </Modal.Content>
    </Modal.Root>
  );
}

interface Question {
  title: string;
  body: ReactNode;
  /** The words on the button that goes ahead. */
  action: string;
  danger?: boolean;
}

export function confirm({ title, body, action, danger }: Question): Promise<boolean> {
  return new Promise((resolve) => {
    openDialog((close) => {
      const answer = (yes: boolean) => (): void => {
        close();
        resolve(yes);
      };
      return (
        <Dialog title={title} onClose={answer(false)}>
          <Text component="div">{body}</Text>
          <Group justify="flex-end" gap="xs" mt="md">
            <Button variant="default" onClick={answer(false)} data-autofocus>
              {common("cancel")}
            </Button>
            <Button color={danger ? "red" : undefined} onClick={answer(true)}>
              {action}
            </Button>
          </Group>
        </Dialog>
      );
    });
  });
}
