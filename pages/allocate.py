"""Our extension for real allocations: bounds for each group, capacities and scores."""

from propfair.model import InputError
from propfair.page_support.allocate.controls import STORY_RULES, apply_edits, rule_controls
from propfair.page_support.allocate.rules import rules_of
from propfair.page_support.allocate.show import show_allocation
from propfair.page_support.allocate.story import story
from propfair.ui.page import open_page
from propfair.ui.toolbar import graph_choice

with open_page("allocate", story(), STORY_RULES, before=apply_edits) as page:
    instance = page.instance
    about = instance.about if instance.graph == story().graph else f"{instance.graph.summary}."
    graph_choice(page, "Allocate", f"Our extension, not the paper's. {about}", whole=True)
    if not instance.graph.edges:
        raise InputError("This graph has no edges, so there is nothing to allocate yet.")
    rules, sides = rules_of(instance), instance.sides
    rule_controls(page, rules, sides)
    show_allocation(page, rules)
