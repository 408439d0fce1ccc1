/** The vertices and edges that vis-network has. It is sent only what a scene changes. */

/** @typedef {(string | number)[]} Values */

export class VisData {
  nodes = new vis.DataSet();
  edges = new vis.DataSet();
  /** What each was last made from. @type {Record<"nodes" | "edges", Map<number, Values>>} */
  sent = { nodes: new Map(), edges: new Map() };

  /** @param {any} network @param {import("./scene.js").Scene} scene */
  update(network, { graph, dots, strokes }) {
    // vis measures in graph units; dividing by the zoom keeps lines the same on screen.
    const scale = network.getScale();
    // vis forgets an edge when it loses an end, as at a seam that closes.
    const rejoined = [...strokes.keys()].filter((id) => {
      const [known, edge] = [network.body.edges[id], graph.edges.get(id)];
      return known && (known.fromId !== edge?.from || known.toId !== edge?.to);
    });
    if (rejoined.length) this.edges.remove(rejoined);
    for (const id of rejoined) this.sent.edges.delete(id);

    this.send(network, "nodes", dots, {
      values({ radius, fill, border }, id) {
        const { x, y } = graph.vertex(id);
        return [scale, x, y, radius, fill, border];
      },
      options: ({ radius, fill, border }, id) => ({
        x: graph.vertex(id).x,
        y: graph.vertex(id).y,
        size: radius / scale,
        borderWidth: Math.min(1.5, radius / 2),
        color: { background: fill, border, highlight: { background: fill, border } },
      }),
    });
    this.send(network, "edges", strokes, {
      values({ color, width, opacity, dash }, id) {
        return [scale, graph.bends.get(id) ?? 0, color, width, opacity, ...dash];
      },
      options({ color, width, opacity, dash }, id) {
        const bend = graph.bends.get(id) ?? 0;
        const type = bend > 0 ? "curvedCW" : "curvedCCW";
        return {
          ...graph.edges.get(id),
          width: width / scale,
          color: { color, opacity, inherit: false },
          dashes: dash.length ? dash.map((length) => length / scale) : false,
          smooth: bend ? { enabled: true, type, roundness: Math.abs(bend) } : false,
        };
      },
    });
  }

  /**
   * @template Style
   * @param {any} network @param {"nodes" | "edges"} part @param {Map<number, Style>} styles
   * @param {{ values(style: Style, id: number): Values, options(style: Style, id: number): object }} how
   * `values` has all that `options` depends on, and is quick to compare
   */
  send(network, part, styles, { values, options }) {
    const [sent, data] = [this.sent[part], this[part]];
    const stale = [...sent.keys()].filter((id) => !styles.has(id));
    if (stale.length) data.remove(stale);
    for (const id of stale) sent.delete(id);
    const added = [];
    for (const [id, style] of styles) {
      const [before, now] = [sent.get(id), values(style, id)];
      if (before?.length === now.length && now.every((value, at) => value === before[at])) continue;
      sent.set(id, now);
      const item = { ...options(style, id), id };
      // `DataSet.update` would make vis index the whole graph anew, which is half of a step's time.
      if (before) network.body[part][id].setOptions(Object.assign(data.get(id), item));
      else added.push(item);
    }
    if (added.length) data.add(added);
  }
}
