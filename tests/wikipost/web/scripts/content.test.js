// The offsets in a segment's content.

import assert from "node:assert/strict";
import { test } from "node:test";

import { ATOM, flat, fromTagged, plain, reword, slice, split, toOffset, toPositions, toUnits } from "../../../../wikipost/web/static/editor/content.js";

/** @import { Look, Run } from "../../../../wikipost/web/static/editor/types.js" */

/** @type {Record<string, Look>} */
const LOOKS = { g0: { kind: "bold" }, g1: { kind: "link", target: "Casa" }, x2: { kind: "reference" } };
const runsOf = (/** @type {string} */ tagged) => fromTagged(tagged, 7, LOOKS);

/** @param {Run[]} runs */
function shown(runs) {
  const pieces = runs.map((run) => (run.text ? [...run.text].map((letter) => (run.marks?.length ? letter.toUpperCase() : letter)).join("") : "^"));
  return pieces.join("");
}

test("the server's code points become UTF-16 units", () => {
  assert.deepEqual([0, 1, 2, 3].map((offset) => toUnits("a😀b", offset)), [0, 1, 3, 4]);
});

test("a range leaves out the atoms at its edges, and holds those inside it", () => {
  const text = `${ATOM}un${ATOM} ca${ATOM}`;
  assert.deepEqual(toPositions(text, 0, 2), [1, 3]);
  assert.deepEqual(toPositions(text, 0, 5), [1, 7]);
  assert.deepEqual(toPositions(text, 2, 2), [3, 3]);
});

test("every plain range of every short text comes back from its positions", () => {
  for (let pattern = 0; pattern < 2 ** 6; pattern++) {
    const text = [..."abcdef"].map((letter, at) => (pattern & (1 << at) ? ATOM : letter)).join("");
    const letters = text.replaceAll(ATOM, "");
    for (let start = 0; start <= letters.length; start++) {
      for (let end = start; end <= letters.length; end++) {
        const [from, to] = toPositions(text, start, end);
        assert.deepEqual([toOffset(text, from), toOffset(text, to)], [start, end]);
        assert.equal(text.slice(from, to).replaceAll(ATOM, ""), letters.slice(start, end));
      }
    }
  }
});

test("tags become marks and atoms, and half a pair goes", () => {
  assert.equal(shown(runsOf("un <g0>ca</g0><x2/> a <g1>casa</g1>")), "un CA^ a CASA");
  assert.equal(shown(runsOf("un <g0>ca <g9>vell</g9></g1>")), "un ca vell");
  assert.deepEqual(runsOf('<link to="Gos">ca</link>')[0]?.marks, [{ kind: "link", target: "Gos" }]);
});

test("any two slices make the whole", () => {
  const runs = runsOf("<x2/>un <g0>ca</g0><x2/> vell");
  for (let at = 0; at <= flat(runs).length; at++) assert.equal(shown([...slice(runs, 0, at), ...slice(runs, at)]), shown(runs));
});

test("new words take the formatting of the old, and no reference is lost", () => {
  const runs = runsOf("un <g0>gos</g0><x2/> molt gran");
  assert.equal(shown(reword(runs, 3, 6, "ca")), "un CA^ molt gran");
  assert.equal(shown(reword(runs, 7, 12, "")), "un GOS^ gran");
  assert.equal(shown(reword(runs, 3, 3, "bon ")), "un bon GOS^ molt gran");
  for (let start = 0; start <= plain(runs).length; start++) {
    for (let end = start; end <= plain(runs).length; end++) {
      const changed = reword(runs, start, end, "os m");
      assert.equal(plain(changed), `${plain(runs).slice(0, start)}os m${plain(runs).slice(end)}`);
      assert.equal(flat(changed).split(ATOM).length, 2);
    }
  }
});

test("a split leaves a reference with the sentence that it follows", () => {
  const runs = runsOf("ve.<x2/> se'n va.");
  for (const at of [3, 4, 5]) assert.deepEqual(split(runs, at).map(shown), ["ve.^", "se'n va."]);
});
