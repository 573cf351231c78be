// Pieces that several panes use.
import { html } from "../vendor/lit-html.js";

/** A listener that is given its field's text. @param {(value: string) => void} use */
export const withValue = (use) => (/** @type {Event} */ event) =>
  use(/** @type {HTMLInputElement} */ (event.target).value);

/** A listener that is told whether its box is ticked. @param {(isOn: boolean) => void} use */
export const withChecked = (use) => (/** @type {Event} */ event) =>
  use(/** @type {HTMLInputElement} */ (event.target).checked);

/** @param {string} label @param {() => unknown} act */
export const button = (label, act) => html`<button type="button" @click=${() => act()}>${label}</button>`;

/** The options of a select. @param {[value: string, label: string][]} choices @param {string} chosen */
export const choicesOf = (choices, chosen) =>
  choices.map(([value, label]) => html`<option value=${value} .selected=${value === chosen}>${label}</option>`);

/** @param {string} text */
export const hint = (text) => html`<p class="hint">${text}</p>`;
