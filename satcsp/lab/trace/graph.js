// The implication graph of a conflict: causes on the left, the conflict on the right.

const MOST_VERTICES = 30;
const GRAPH_ROW = 26;
const GRAPH_GAP = 30;
const BENDS = [0, 16, -16, 28, -28, 42, -42, 60, -60];

/** The entries behind a conflict, latest first, each with its distance from the conflict. */
function verticesBehind(run, conflict) {
  const level = run.nodes[conflict.node].level;
  const blamed = new Set(conflict.blame);
  const depths = new Map(conflict.violated.map((index) => [index, 1]));
  const vertices = [];
  while (depths.size && vertices.length < MOST_VERTICES) {
    const index = [...depths.keys()].reduce((one, other) => Math.max(one, other));
    const vertex = { ...run.entry(index), depth: depths.get(index), blamed: blamed.has(index) };
    depths.delete(index);
    // The analysis did not look behind what it blames on earlier levels.
    if (vertex.blamed && vertex.level < level) vertex.because = [];
    // What holds at the root holds always, and would only add arrows.
    vertex.because = vertex.because.filter((cause) => run.entry(cause).level > 0);
    for (const cause of vertex.because) {
      depths.set(cause, Math.max(depths.get(cause) ?? 0, vertex.depth + 1));
    }
    vertices.push(vertex);
  }
  return { vertices, whole: depths.size === 0 };
}

/** Sets each vertex's box, near the height of what it implies. Returns the size of the whole. */
function arrange(vertices, roomDown) {
  const layers = [];
  for (const vertex of vertices) (layers[vertex.depth] ??= []).push(vertex);
  const tight = Math.max(...layers.map((layer) => layer.length)) * GRAPH_ROW;
  const height = clamp(roomDown, tight, 2 * tight);
  for (const layer of layers) {
    for (const vertex of layer) {
      const effects = vertices.filter((other) => other.because.includes(vertex.index));
      vertex.pull = effects.reduce((sum, effect) => sum + effect.y, 0) / (effects.length || 1);
    }
    layer.sort((one, other) => one.pull - other.pull || one.index - other.index);
    layer.forEach((vertex, row) => { vertex.y = ((row + 0.5) * height) / layer.length; });
  }
  let left = 2;
  for (const layer of layers.reverse()) {
    const width = 12 + Math.max(...layer.map((vertex) => widthOf(vertex.label + vertex.tag)));
    for (const vertex of layer) Object.assign(vertex, { left, width });
    left += width + GRAPH_GAP;
  }
  return [left - GRAPH_GAP + 2, height];
}

function implicationGraph(run, conflict, roomAcross, roomDown) {
  const { vertices, whole } = verticesBehind(run, conflict);
  for (const vertex of vertices) {
    vertex.label = shortened(vertex.choice.text, 22);
    vertex.tag = vertex.kind === "searched" ? " searched" : ` @${vertex.level}`;
  }
  const because = conflict.violated;
  vertices.push({ label: "conflict", tag: "", kind: "conflict", depth: 0, because });
  const [width, height] = arrange(vertices, roomDown);
  const scale = clamp(roomAcross / width, 0.75, 1);
  const drawing = svg("svg", {
    viewBox: `0 0 ${width} ${height}`, width: width * scale, height: height * scale,
    role: "img", "aria-label": "The implication graph",
  });
  const shown = new Map(vertices.map((vertex) => [vertex.index, vertex]));
  for (const vertex of vertices) {
    const causes = vertex.because.map((index) => shown.get(index)).filter(Boolean);
    for (const cause of causes) drawing.prepend(implication(cause, vertex, vertices, height));
    const flags = { blamed: vertex.blamed, partial: causes.length < vertex.because.length };
    const { left, width, y } = vertex;
    const rx = vertex.kind === "decision" ? 10 : 3;
    drawing.append(svg("g", { class: `node ${vertex.kind} ${classes(flags)}` },
      svg("rect", { x: left, y: y - 10, width, height: 20, rx }),
      svg("text", { x: left + width / 2, y }, vertex.label, svg("tspan", {}, vertex.tag))));
  }
  const note = `Only the last ${MOST_VERTICES} causes are drawn.`;
  return whole ? [drawing] : [drawing, html("p", "aside", note)];
}

/** An arrow bends around other vertices if it can, or it would seem to come from them. */
function implication(cause, effect, vertices, height) {
  const [start, end] = [[cause.left + cause.width, cause.y], [effect.left, effect.y]];
  const along = (share, drop) =>
    [start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share + drop];
  const passed = vertices.filter(({ depth }) => depth < cause.depth && depth > effect.depth);
  const isClear = (bend) => passed.every(({ left, width, y }) => [left, left + width].every((x) => {
    const share = (x - start[0]) / (end[0] - start[0]);
    const curveY = along(share, 3 * share * (1 - share) * bend)[1];
    return Math.abs(curveY - y) > 12 && curveY > 0 && curveY < height;
  }));
  const bend = BENDS.find(isClear) ?? 0;
  return arrow("implies", [start, along(1 / 3, bend), along(2 / 3, bend), end], 6);
}
