"""Nested odd cycles of a matching, each shrunk to one node.

J. Edmonds, "Paths, trees, and flowers", Canadian Journal of Mathematics 17 (1965).

A node is a vertex, or a blossom numbered after the vertices. Nothing here recurses, because
blossoms nest thousands deep on large graphs.
"""

from propfair.algorithms.exact.network import Mates

OUTERMOST = -1
Link = tuple[int, int, int]  # a vertex in one node, a vertex in the next, the edge between them


class Blossoms:
    """`links[b][i]` joins `children[b][i]` to the next child. Child 0 holds the base of b."""

    def __init__(self, vertices: int) -> None:
        self.parent = [OUTERMOST] * vertices
        self.base = list(range(vertices))
        self.children: dict[int, list[int]] = {}
        self.links: dict[int, list[Link]] = {}
        self._ancestor = [OUTERMOST] * vertices  # a shortcut, good while that blossom exists

    def outermost(self, node: int) -> int:
        if self.parent[node] == OUTERMOST:
            return node
        passed = []
        while self.parent[node] != OUTERMOST:
            passed.append(node)
            ancestor = self._ancestor[node]
            node = ancestor if ancestor in self.children else self.parent[node]
        for inner in passed:
            self._ancestor[inner] = node
        return node

    def vertices(self, node: int) -> list[int]:
        found, waiting = [], [node]
        while waiting:
            node = waiting.pop()
            if node in self.children:
                waiting += self.children[node]
            else:
                found.append(node)
        return found

    def shrink(self, children: list[int], links: list[Link]) -> int:
        blossom = len(self.parent)
        self.parent.append(OUTERMOST)
        self._ancestor.append(OUTERMOST)
        self.base.append(self.base[children[0]])
        self.children[blossom], self.links[blossom] = children, links
        for child in children:
            self.parent[child] = blossom
        return blossom

    def expand(self, blossom: int) -> tuple[list[int], list[Link]]:
        children = self.children.pop(blossom)
        for child in children:
            self.parent[child] = OUTERMOST
        return children, self.links.pop(blossom)

    def move_base(self, node: int, vertex: int, mates: Mates) -> None:
        """Rematch the inside of `node`, so that `vertex` is the one left for an outside edge."""
        waiting = [(node, vertex)]
        while waiting:
            node, vertex = waiting.pop()
            child = vertex
            while child != node:
                blossom = self.parent[child]
                children, links = self.children[blossom], self.links[blossom]
                at = children.index(child)
                for link in range(at + 1, len(links), 2) if at % 2 else range(0, at, 2):
                    u, v, edge = links[link]
                    mates[u] = mates[v] = edge
                    waiting += (children[link], u), (children[(link + 1) % len(links)], v)
                self.children[blossom] = children[at:] + children[:at]
                self.links[blossom] = links[at:] + links[:at]
                self.base[blossom] = vertex
                child = blossom
