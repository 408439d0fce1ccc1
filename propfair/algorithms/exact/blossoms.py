"""Nested odd cycles of a matching, each shrunk to one node.

J. Edmonds, "Paths, trees, and flowers", Canadian Journal of Mathematics 17 (1965).

A node is a vertex, or a blossom numbered after the vertices. Nothing here recurses, because
blossoms nest thousands deep on large graphs.
"""

from propfair.algorithms.exact.adjacency import Mates

OUTERMOST = -1
# A link is a vertex in one node, a vertex in the next, and the edge between them.
Link = tuple[int, int, int]


class Blossoms:
    """The forest of nested blossoms, in which each node's `parent` is the blossom around it.

    `children[b]` is the odd cycle of b, and `links[b][i]` joins child i to the next one. Child 0
    holds the base of b, the one vertex that is not matched inside b.
    """

    def __init__(self, vertices: int) -> None:
        self.parent = [OUTERMOST] * vertices
        self.base = list(range(vertices))
        self.children: dict[int, list[int]] = {}
        self.links: dict[int, list[Link]] = {}
        # A compressed path stays valid until its blossom is expanded.
        self._ancestor = [OUTERMOST] * vertices

    def outermost(self, node: int) -> int:
        """The top-level blossom that contains this node, or the node itself if none does."""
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
        """The vertices inside this node, at any depth."""
        found, stack = [], [node]
        while stack:
            node = stack.pop()
            if node in self.children:
                stack += self.children[node]
            else:
                found.append(node)
        return found

    def shrink(self, children: list[int], links: list[Link]) -> int:
        """Make a new blossom of this odd cycle, and return its number."""
        blossom = len(self.parent)
        self.parent.append(OUTERMOST)
        self._ancestor.append(OUTERMOST)
        self.base.append(self.base[children[0]])
        self.children[blossom], self.links[blossom] = children, links
        for child in children:
            self.parent[child] = blossom
        return blossom

    def expand(self, blossom: int) -> tuple[list[int], list[Link]]:
        """Dissolve a top-level blossom, and return its children and their links."""
        children = self.children.pop(blossom)
        for child in children:
            self.parent[child] = OUTERMOST
        return children, self.links.pop(blossom)

    def move_base(self, node: int, vertex: int, mates: Mates) -> None:
        """Rematch the inside of `node`, so that `vertex` is the one left for an outside edge."""
        stack = [(node, vertex)]
        while stack:
            node, vertex = stack.pop()
            child = vertex
            while child != node:
                blossom = self.parent[child]
                children, links = self.children[blossom], self.links[blossom]
                at = children.index(child)
                for link in range(at + 1, len(links), 2) if at % 2 else range(0, at, 2):
                    u, v, edge = links[link]
                    mates[u] = mates[v] = edge
                    stack += (children[link], u), (children[(link + 1) % len(links)], v)
                self.children[blossom] = children[at:] + children[:at]
                self.links[blossom] = links[at:] + links[:at]
                self.base[blossom] = vertex
                child = blossom
