// A font of □ and ◇ alone, drawn to match Computer Modern. KaTeX has them only in a font of 28 KB.

import opentype from "opentype.js";

/** @typedef {[number, number][]} Polygon In thousandths of an em, anticlockwise. */

const STROKE = 42;

/** @param {number} inset @returns {Polygon} */
function square(inset) {
  const [left, right, bottom, top] = [70 + inset, 710 - inset, inset, 640 - inset];
  return [[left, bottom], [right, bottom], [right, top], [left, top]];
}

/** @param {number} inset @returns {Polygon} */
function diamond(inset) {
  const [x, y, radius] = [410, 320, Math.round(365 - inset * Math.SQRT2)];
  return [[x, y - radius], [x + radius, y], [x, y + radius], [x - radius, y]];
}

/** @param {string} name @param {string} sign @param {number} advanceWidth @param {(inset: number) => Polygon} shape */
function hollow(name, sign, advanceWidth, shape) {
  const path = new opentype.Path();
  for (const [first, ...rest] of [shape(0), shape(STROKE).reverse()]) {
    path.moveTo(...first);
    for (const corner of rest) path.lineTo(...corner);
    path.close();
  }
  return new opentype.Glyph({ name, unicode: sign.charCodeAt(0), advanceWidth, path });
}

/** @returns {Buffer} */
export function modalFont() {
  const missing = new opentype.Glyph({ name: ".notdef", advanceWidth: 500, path: new opentype.Path() });
  const font = new opentype.Font({
    familyName: "Modal",
    styleName: "Regular",
    unitsPerEm: 1000,
    ascender: 750,
    descender: -250,
    glyphs: [missing, hollow("box", "□", 780, square), hollow("diamond", "◇", 820, diamond)],
  });
  return Buffer.from(font.toArrayBuffer());
}
