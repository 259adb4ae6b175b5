import "@fontsource-variable/inter/wght.css";
import "@mantine/core/styles.css";
import "@mantine/notifications/styles.css";
import "./shell/global.css";
import { createRoot } from "react-dom/client";
import { ApiError } from "./api/client.ts";
import { App } from "./shell/app.tsx";
import { ignoreDoubleClicks } from "./shell/double-click.ts";
import { protectInputMethodKeys } from "./shell/input-method.ts";

protectInputMethodKeys();
ignoreDoubleClicks();
const root = document.getElementById("root");
// A problem that ends in its own page, such as an unknown menu, is no fault of the app.
const onCaughtError = (error: unknown): void => void (error instanceof ApiError || reportError(error));
if (root) createRoot(root, { onCaughtError }).render(<App />);
