"""The usual way to step in Streamlit: a new pyvis page for each step, with fixed positions."""

import re
from typing import Any

import plotly.graph_objects as go
import streamlit as st
from pyvis.network import Network

import propfair
from propfair.generators import generate
from propfair.layout import positions_of

COLORS = ("#0072b2", "#e69f00", "#009e73")
SIGNAL = "network.once('afterDrawing', () => parent.postMessage('drawn', '*')); return network;"


@st.cache_resource
def prepared(edges: int) -> tuple[Any, ...]:
    graph = generate("Random", edges, 3, 0, 1).graph
    return graph, positions_of(graph), propfair.solve(graph, 0, 1, "keep-peeling").edges


graph, positions, picks = prepared(int(st.query_params["edges"]))
st.session_state["step"] = st.session_state.get("step", 0) + st.button("Next", shortcut="Right")
picked = set(picks[: st.session_state["step"] % len(picks)])

network = Network(height="450px", directed=True, cdn_resources="in_line")
network.toggle_physics(False)
for vertex, (x, y) in enumerate(positions):
    network.add_node(vertex, x=x, y=y, size=6)
for edge, (u, v, color) in enumerate(graph.edges):
    width = 7 if graph.labeled(edge) in picked else 2
    network.add_edge(u, v, color=COLORS[color], width=width, arrows="", smooth=False)
# Even "in_line", the template asks a CDN for Bootstrap.
page = re.sub(
    r'<(?:link|script)\s+(?:href|src)="https://[^>]*>(?:</script>)?', "", network.generate_html()
)
left, right = st.columns([2, 1])
left.iframe(page.replace("return network;", SIGNAL), height=470)
right.plotly_chart(go.Figure(go.Bar(y=[sum(c == g for *_, c in picked) for g in graph.colors])))
