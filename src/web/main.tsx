import "@fontsource-variable/inter/wght.css";
import "@mantine/core/styles.css";
import "@mantine/notifications/styles.css";
import "./shell/global.css";
import { createRoot } from "react-dom/client";
import { App } from "./shell/app.tsx";
import { guardComposition } from "./shell/composition.ts";

guardComposition();
const root = document.getElementById("root");
if (root) createRoot(root).render(<App />);
