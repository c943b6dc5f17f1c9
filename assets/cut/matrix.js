// The groups' mixing matrix at a cut, laid out as by views/mixing/{heatmap,cells,folding}.py.

/**
 * @typedef {object} MatrixRules
 * @property {number} width
 * @property {number} height
 * @property {number} scale
 * @property {"fractions" | "counts" | "expected"} cells
 * @property {boolean} directed
 * @property {Record<string, number>} widths Of each character, at a type size of one pixel.
 * @property {Record<"more" | "less" | "ink" | "light" | "grey", string>} colours
 * @property {Record<string, Columns>} marks One mark of each layer, for all that the cut leaves alone.
 */
/** @typedef {{start: number, end: number, ticks: number[], texts: string[], upright?: boolean}} AxisPicture */
/** @typedef {{types: number[], names: string[], counts: number[]}} Folded A type of -1 pools the lightest groups. */
/** @typedef {{columns: Columns, size?: number}} LayerPicture Colours are "#rrggbb", and `size` is the type's. */

const TOTAL = "Total"

/** @param {Edges} arcs @param {Groups} groups @param {MatrixRules} rules */
function matrixPicture(arcs, groups, rules) {
  const { scale, directed } = rules
  const room = Math.min(rules.width - 75 * scale, rules.height - 50 * scale)
  const folded = fold(arcs, directed, groups, Math.trunc(clipped(room / (12.5 * scale), 6, 40)))
  const k = folded.names.length
  const most = Math.trunc(clipped(rules.width / 20 / scale, 7, 32))
  const names = folded.names.map((name) => shortened(name.replace(/^Group (?=\d+$)/, ""), most))
  const [longest, total] = [names, [TOTAL]].map((texts) => widest(texts, 11 * scale, rules))
  const title = directed ? 20 * scale : 0
  const left = Number(fixed(Math.max(longest, total) + 12 + title, 0))
  const width = (rules.width - left - 4) / (k + 1.5)
  const upright = longest > width - 3
  const below = upright ? names.map((name) => shortened(name, Math.trunc(rules.height / 20 / scale))) : names
  const deepest = Math.max(widest(below, 11 * scale, rules), total)
  const bottom = Number(fixed((upright ? deepest + 12 : 22 * scale) + title, 0))
  const height = (rules.height - bottom - 4) / (k + 1.5)

  const { layers, high } = cellLayers(folded, rules, [width / scale, height / scale])
  const fills = folded.types.map((type) => groups.colours[type] ?? rules.colours.grey)
  layers.chips = { columns: chipColumns(fills, 7 / width, 7 / height) }
  for (const [name, { columns }] of Object.entries(layers)) {
    const { length } = Object.values(columns)[0]
    for (const [column, value] of Object.entries(rules.marks[name])) columns[column] ??= Array(length).fill(value)
  }
  const [wide, tall] = totalRoom([width / scale, height / scale])
  const corner = upright || total < (1 + 1.4 * wide) * width - longest - 6 ? TOTAL : "Σ"
  const r = assortativityOf(arcs, directed, groups)
  return {
    layers,
    high,
    headline: r ? `r = ${withError(r)}` : "r is undefined",
    frame: {
      x: {
        start: -0.5 - 7 / width,
        end: k - 0.5 + 1.2 * wide,
        ticks: [...upTo(k), k - 0.5 + 0.7 * wide],
        texts: [...below, corner],
        upright,
      },
      y: { start: k - 0.5 + 7 / height, end: -0.5 - 1.2 * tall, ticks: [...upTo(k), -0.5 - 0.7 * tall], texts: [...names, TOTAL] },
      left,
      bottom,
    },
  }
}

/** @param {Edges} arcs @param {boolean} directed @param {Groups} groups @param {number} most @returns {Folded} */
function fold(arcs, directed, { labels, sizes, name }, most) {
  const [from, to] = [new Float64Array(sizes.length), new Float64Array(sizes.length)]
  eachEntry(arcs, directed, labels, (row, column, weight) => {
    from[row] += weight
    to[column] += weight
  })
  const margin = from.map((each, group) => each + to[group])
  let types = upTo(sizes.length).filter((group) => margin[group] > 0)
  if (types.length > most) {
    const heaviest = types.sort((one, other) => margin[other] - margin[one]).slice(0, most - 1)
    types = [...heaviest.sort((one, other) => one - other), -1]
  }
  const k = types.length
  const [rowOf, counts] = [new Int32Array(sizes.length).fill(k - 1), new Float64Array(k * k)]
  for (const [row, type] of types.entries()) if (type >= 0) rowOf[type] = row
  eachEntry(arcs, directed, labels, (row, column, weight) => {
    counts[rowOf[row] * k + rowOf[column]] += weight
  })
  return { types, names: types.map((type) => (type < 0 ? "other" : name(type))), counts: [...counts] }
}

/** The layers, and the text at the top of the colour bar. @param {Folded} folded @param {MatrixRules} rules @param {number[]} room */
function cellLayers({ types, names, counts }, rules, room) {
  const { cells, colours } = rules
  const [k, whole] = [names.length, sum(counts)]
  const e = counts.map((each) => each / whole)
  const a = upTo(k).map((i) => sum(e.slice(i * k, i * k + k)))
  const b = upTo(k).map((j) => upTo(k).reduce((sofar, i) => sofar + e[i * k + j], 0))
  const [row, column] = [e.map((_, cell) => Math.floor(cell / k)), e.map((_, cell) => cell % k)]
  const expected = e.map((_, cell) => a[row[cell]] * b[column[cell]])
  const ratio = e.map((each, cell) => (expected[cell] > 0 ? each / expected[cell] : Number.NaN))
  const top = Math.max(...e.filter((_, cell) => types[row[cell]] >= 0 && types[column[cell]] >= 0)) || Math.max(...e)
  const isRatio = cells === "expected"
  const alpha = isRatio
    ? ratio.map((each) => 0.04 + 0.9 * (Math.abs(each - 1) / (each + 1) || 0) * (each > 1 ? 1 : 0.5))
    : e.map((each) => 0.04 + 0.9 * Math.min(each / top, 1) ** 0.6)
  const tip = e.map(
    (each, cell) =>
      `${names[row[cell]]} ${rules.directed ? "→" : "–"} ${names[column[cell]]}\n${percent(each, 2)} of edge ends ` +
      `(${brief(counts[cell])})\n${percent(expected[cell], 2)} expected by chance`,
  )
  const fill_color = ratio.map((each) => (isRatio && !(each > 1) ? colours.less : colours.more))
  /** @type {Record<string, LayerPicture>} */
  const layers = { cells: { columns: { ...boxColumns(column, row), fill_color, fill_alpha: alpha, tip } } }
  const text = { fractions: e, counts, expected: ratio }[cells].map((value) => cellText(value, cells))
  const size = Number(fixed(clipped(Math.min(...room) / 2.4, 9.5, 14), 0))
  if (textsFit(text, size, room, rules)) {
    const text_color = alpha.map((each) => (each > 0.62 ? colours.light : colours.ink))
    layers.numbers = { columns: { x: column, y: row, text, text_color }, size: size * rules.scale }
  }
  const unit = cells === "counts" ? whole : 1
  const sums = [...a, ...b].map((share) => cellText(share * unit, isRatio ? "fractions" : cells))
  return {
    layers: { ...layers, ...totalLayers(names, [...a, ...b], sums, Math.min(size, 11), room, rules) },
    high: isRatio ? null : (Math.max(...e) > top ? "≥ " : "") + brief(top * unit),
  }
}

/** The width and height of the totals, in cells. @param {number[]} room */
function totalRoom(room) {
  return [40 / Math.max(room[0], 40), 20 / Math.max(room[1], 20)]
}

/**
 * @param {string[]} names @param {number[]} shares @param {string[]} text @param {number} size
 * @param {number[]} room @param {MatrixRules} rules
 * @returns {Record<string, LayerPicture>}
 */
function totalLayers(names, shares, text, size, room, rules) {
  const k = names.length
  /** @type {(ofRow: (side: number) => number, ofColumn: (side: number) => number) => number[]} */
  const sides = (ofRow, ofColumn) => shares.map((_, side) => (side < k ? ofRow : ofColumn)(side))
  const [wide, tall] = totalRoom(room)
  const [x, y] = [sides(() => k - 0.5 + 0.7 * wide, (side) => side - k), sides((side) => side, () => -0.5 - 0.7 * tall)]
  const [beside, above] = [k - 0.5 + 0.15 * wide, -0.5 - 0.15 * tall]
  const [dx, dy] = [sides(() => wide / 2, () => 0.5), sides(() => 0.5, () => tall / 2)]
  const tip = shares.map((share, side) => `All ends ${side < k ? "from" : "to"} ${names[side % k]}\n${percent(share, 2)}`)
  const layers = {
    totals: { columns: { ...boxColumns(x, y, dx, dy), tip } },
    "total rules": { columns: { x0: [beside, -0.5], y0: [-0.5, above], x1: [beside, k - 0.5], y1: [k - 0.5, above] } },
  }
  if (textsFit(text, size, [Math.min(room[0], 46), room[1]], rules)) {
    return { ...layers, "total numbers": { columns: { x, y, text }, size: size * rules.scale } }
  }
  const length = shares.map((share) => (0.95 * share) / Math.max(...shares))
  const columns = {
    left: sides(() => beside, (side) => x[side] - 0.2),
    right: sides((side) => beside + wide * length[side], (side) => x[side] + 0.2),
    bottom: sides((side) => y[side] - 0.2, (side) => above - tall * length[side]),
    top: sides((side) => y[side] + 0.2, () => above),
  }
  return { ...layers, "total bars": { columns } }
}

/** @param {number} value @param {string} cells */
function cellText(value, cells) {
  if (cells === "expected" && value < 0.05) return value === 0 ? "0×" : "<.1×"
  if (!(value >= (cells === "fractions" ? 0.005 : 1e-300))) return ""
  if (cells === "fractions") return fixed(value, 2).replace(/^0/, "")
  return cells === "counts" ? brief(value) : `${fixed(value, value < 9.95 ? 1 : 0)}×`
}

/** @param {number[]} x @param {number[]} y @param {number[]} dx Half of each width. @param {number[]} dy */
function boxColumns(x, y, dx = [], dy = []) {
  /** @type {(values: number[], halves: number[], sign: number) => number[]} */
  const moved = (values, halves, sign) => values.map((each, at) => each + sign * (halves[at] ?? 0.5))
  return { left: moved(x, dx, -1), right: moved(x, dx, 1), bottom: moved(y, dy, -1), top: moved(y, dy, 1) }
}

/** Each row's colour, along the left and the bottom. @param {string[]} fills @param {number} across @param {number} down */
function chipColumns(fills, across, down) {
  const [starts, ends] = [-0.46, 0.46].map((by) => fills.map((_, row) => row + by))
  const [side, floor] = [-0.5 - across, fills.length - 0.5 + down]
  const all = (/** @type {number} */ value) => fills.map(() => value)
  return {
    left: [...all(side), ...starts],
    right: [...all(side + 0.7 * across), ...ends],
    bottom: [...starts, ...all(floor - 0.7 * down)],
    top: [...ends, ...all(floor)],
    fill_color: [...fills, ...fills],
  }
}

/** @param {string[]} texts @param {number} size @param {MatrixRules} rules */
function widest(texts, size, { widths }) {
  return size * Math.max(...[...new Set(texts)].map((text) => sum([...text].map((each) => widths[each]))))
}

/** @param {string[]} texts @param {number} size @param {number[]} room @param {MatrixRules} rules */
function textsFit(texts, size, room, rules) {
  return room[1] > size + 2 && widest(texts, size, rules) < room[0] - 1.5
}
