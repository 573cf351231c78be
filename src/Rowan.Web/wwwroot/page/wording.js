// The engine's messages name the command's flags. Here they are made to name the page's controls.
import { controlOf } from "./controls.js";
import { flagsOf } from "./flags.js";
import { listName, setting } from "./phrases.js";
/** @import { Advice } from "../rowan.js" */
/** @import { Flag, From } from "./state.js" */

/** The flags whose control is not among the options. @type {Record<string, string>} */
const ELSEWHERE = {
  tables: "“A sheet for each list”",
  columns: "the Columns tab",
  exclude: "the Columns tab",
  rename: "the Columns tab",
  type: "a type in the Columns tab",
  dates: "the Excel file",
};

// A message is made of the user's text in quotes, flags with a word that may be their value, and sentences' ends.
const QUOTED = String.raw`(?<![^\s(])".+?"(?=[\s.,;:)]|$)`;
const VALUE = String.raw`(?:'[^']*'|\\'|[^\s'.,]|[.,](?=\S))+`;
const TOKEN = String.raw`${QUOTED}|(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?:[ =](${VALUE}))?|\.(?: |$)`;

// These have their value after them, unless one of a few words shows that the sentence goes on.
const MOSTLY_VALUED = ["records", "unwrap"];
const GOES_ON = /^(are|cannot|or|and)$/;

/**
 * Sentences that only offer advice are left to its buttons, and those about what the page has no control for are
 * dropped. The first always stays, since it says what happened.
 * @param {From} from @param {string} message @param {Advice[]} advice
 */
export function inPageTerms(from, message, advice) {
  const advised = advice.flatMap(flagsOf);
  const sentences = [{ text: "", isDropped: false }];
  const tokens = new RegExp(TOKEN, "gs");
  let end = 0;
  for (let match = tokens.exec(message); match; match = tokens.exec(message)) {
    const [token, name, word = ""] = match;
    const sentence = sentences[sentences.length - 1];
    sentence.text += message.slice(end, match.index);
    if (name === undefined) {
      sentence.text += token;
      if (token.startsWith(".")) sentences.push({ text: "", isDropped: false });
    } else {
      const flag = flagAt(from, name, word, advised);
      const isOffered = advised.some(([other, value]) => other === name && value === flag[1]);
      const hasControl = controlOf(from, name) !== undefined || Object.hasOwn(ELSEWHERE, name);
      sentence.text += nameOf(from, flag);
      sentence.isDropped ||= isOffered || !hasControl;
      if (flag[1] === true) tokens.lastIndex = match.index + `--${name}`.length;
    }

    end = tokens.lastIndex;
  }

  sentences[sentences.length - 1].text += message.slice(end);
  const kept = sentences.filter(({ isDropped }, index) => index === 0 || !isDropped);
  return kept.map(({ text }) => capitalized(text)).join("").trim();
}

/** A first word that is a file's name keeps its case. @param {string} text */
const capitalized = (text) => text.replace(/^[a-z](?=[a-z]*,? )/, (letter) => letter.toUpperCase());

/**
 * Tells a flag's value, as in "--formulas keep", from the sentence going on, as in "--delimiter names another".
 * @param {From} from @param {string} name @param {string} word @param {Flag[]} advised @returns {Flag}
 */
function flagAt(from, name, word, advised) {
  const text = word.replace(/'([^']*)'|\\(')/g, "$1$2");
  const isValue = advised.some(([other, value]) => other === name && value === text)
    || controlOf(from, name)?.choices?.some(([choice]) => choice !== "" && choice === text)
    || (MOSTLY_VALUED.includes(name) && word !== "" && !GOES_ON.test(word))
    || /^[A-Z\d']|^[^-].*[=\d]/.test(word);
  return [name, isValue ? text : true];
}

/** @param {From} from @param {Flag} flag */
function nameOf(from, [name, value]) {
  if (name === "records" && value !== true) return `taking rows from ${listName(value)}`;
  if (name === "unwrap") return "removing the wrappers";
  const isPlaceholder = /^[A-Z]+(=|$)/.test(String(value));
  return ELSEWHERE[name] ?? `“${setting(from, [name, isPlaceholder || value])}”`;
}
