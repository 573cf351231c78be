// The options, each with a line of help.
import { ARRAY_MODES, CONTROLS } from "../controls.js";
import { reset, set, setAt, valueAt, valueOf } from "../flags.js";
import { NO_PICKS, state, update } from "../state.js";
import { html, nothing } from "../vendor/lit-html.js";
import { button, choicesOf, withChecked, withValue } from "./parts.js";
/** @import { Control } from "../controls.js" */
/** @import { From } from "../state.js" */

const MOST_ARRAYS = 60;
const OTHER = "other";

export function optionsPane() {
  const controls = CONTROLS[state.from];
  const more = controls.filter(({ isMain }) => !isMain);
  const inUse = more.filter(({ flag }) => valueOf(flag) !== "").length;
  return html`
    <section id="options" class="pane" aria-label="Options">
      <div class="fields">${direction()}${controls.filter(({ isMain }) => isMain).map(control)}</div>
      <details id="more">
        <summary>More options${inUse > 0 ? ` (${inUse} in use)` : ""}</summary>
        <div class="fields">${automatic()}${more.map(control)}</div>
        ${eachList()}
        ${button("Reset all options", reset)}
      </details>
    </section>`;
}

function direction() {
  const detected = state.from === "json" ? "Detected: to a table" : "Detected: to JSON";
  /** @type {[string, string][]} */
  const choices = [
    ["", state.direction || !state.shown ? "Detect" : detected],
    ["json", "JSON to a table"],
    ["csv", "A table to JSON"],
  ];
  /** @param {string} value */
  const choose = (value) =>
    update({ direction: /** @type {From | ""} */ (value), picks: NO_PICKS, unpicked: null, shown: null });
  return list("direction", "Direction", "Which way to convert.", choices, state.direction, choose);
}

function automatic() {
  const help = "Finds the rows, the header and the like.";
  return tickBox("auto", "Choose automatically", help, state.auto, (auto) => update({ auto }));
}

/** @param {Control} control */
function control({ flag, label, help, blank, choices }) {
  const value = valueOf(flag);
  /** @param {string | boolean} given */
  const change = (given) => set(flag, given);
  if (choices && flag === "delimiter") return delimiter(label, help, choices);
  if (choices) return list(flag, label, help, choices, value, change);
  if (blank !== undefined) return textField(flag, label, help, blank, value, change);
  return tickBox(flag, label, help, value !== "", change);
}

/** @param {string} label @param {string} help @param {[string, string][]} choices */
function delimiter(label, help, choices) {
  const value = valueOf("delimiter");
  const isOther = state.hasOtherDelimiter || !choices.some(([choice]) => choice === value);
  /** @param {string} choice */
  const choose = (choice) => {
    update({ hasOtherDelimiter: choice === OTHER });
    set("delimiter", choice === OTHER ? "" : choice);
  };
  /** @param {string} text */
  const type = (text) => {
    update({ hasOtherDelimiter: true });
    set("delimiter", text);
  };
  return html`
    ${list("delimiter", label, help, [...choices, [OTHER, "Other…"]], isOther ? OTHER : value, choose)}
    ${isOther ? textField("own", "Custom delimiter", "One character or several.", "", value, type) : nothing}`;
}

function eachList() {
  const arrays = state.unpicked?.arrays.slice(0, MOST_ARRAYS) ?? [];
  if (arrays.length === 0) return nothing;
  const fields = arrays.map(({ path, longest }, index) =>
    list(`list-${index}`, path, `Up to ${longest} in a list.`, ARRAY_MODES, valueAt("arrays", path), (mode) =>
      setAt("arrays", path, mode)));
  return html`<fieldset><legend>Each list</legend><div class="fields">${fields}</div></fieldset>`;
}

/**
 * @param {string} id @param {string} label @param {string} help @param {[string, string][]} choices
 * @param {string} value @param {(value: string) => void} change
 */
const list = (id, label, help, choices, value, change) => html`
  <div class="field">
    <label for="set-${id}">${label}</label>
    <select id="set-${id}" aria-describedby="help-${id}" @change=${withValue(change)}>
      ${choicesOf(choices, value)}
    </select>
    <small id="help-${id}">${help}</small>
  </div>`;

/**
 * @param {string} id @param {string} label @param {string} help @param {string} blank
 * @param {string} value @param {(value: string) => void} change
 */
const textField = (id, label, help, blank, value, change) => html`
  <div class="field">
    <label for="set-${id}">${label}</label>
    <input id="set-${id}" aria-describedby="help-${id}" placeholder=${blank} autocomplete="off" autocapitalize="off"
      spellcheck="false" .value=${value} @input=${withValue(change)}>
    <small id="help-${id}">${help}</small>
  </div>`;

/**
 * @param {string} id @param {string} label @param {string} help
 * @param {boolean} isOn @param {(isOn: boolean) => void} change
 */
const tickBox = (id, label, help, isOn, change) => html`
  <div class="field">
    <label class="check">
      <input id="set-${id}" type="checkbox" aria-describedby="help-${id}" .checked=${isOn}
        @change=${withChecked(change)}>${label}
    </label>
    <small id="help-${id}">${help}</small>
  </div>`;
