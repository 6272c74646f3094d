// Light or dark: as the system has it, until the user chooses.
import { Store } from "./store.js";

const KEY = "waypost.theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export const theme = new Store("light");

export function applyTheme() {
  theme.value = localStorage.getItem(KEY) ?? (systemIsDark.matches ? "dark" : "light");
  document.documentElement.dataset.theme = theme.value;
}

export function toggleTheme() {
  localStorage.setItem(KEY, theme.value === "dark" ? "light" : "dark");
  applyTheme();
}

systemIsDark.addEventListener("change", applyTheme);
