"""Applying a share link to the session, and making one from it."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from propfair.formats import link
from propfair.model import InputError, Instance
from propfair.samples import sample, sample_name
from propfair.ui.notices import notice
from propfair.ui.options import Option, number_from, one_of
from propfair.ui.session import session
from propfair.view.payloads import Progress


@dataclass
class Arrival:
    """Where a link wants the player. It holds for the first trace shown after it."""

    progress: Progress
    trace_id: str | None = None
    id: str = field(default_factory=lambda: secrets.token_hex(4))


def follow_link(options: Sequence[Option[Any]]) -> bool:
    """Apply all of a link, once, or none of it. Returns whether it was applied just now."""
    query, visit = st.query_params.to_dict(), session()
    if not query or visit.notes.get("followed link") == query:
        return False
    try:
        link.check_query(query)
        instance = link.instance_in(query, sample)
        values = {o.key: o.read(query[o.name]) if o.name in query else o.default for o in options}
        progress = _progress_in(query)
    except InputError as error:
        notice(f"The link could not be opened. {error}", "error")
        return False
    visit.notes["followed link"] = query
    if not (instance or progress or any(option.name in query for option in options)):
        return False  # It has only words that are not ours, such as a newsletter's tracking.
    visit.settings.update(values)
    if instance and sample_name(instance.graph):
        visit.choose(instance)
    elif instance:
        visit.choose_own(instance)
    visit.notes["arrival"] = progress and Arrival(progress)
    return True


def _progress_in(query: Mapping[str, str]) -> Progress | None:
    if not {"step", "at", "show", "predict", "edges"} & set(query):
        return None
    return Progress(
        step=number_from(1)(query.get("step", "1")),
        at=query.get("at", ""),
        switches=[name for name in query.get("show", "").split(",") if name],
        predict=one_of("0", "1")(query.get("predict", "0")) == "1",
        edges=[number_from(0)(edge) for edge in query.get("edges", "").split(".") if edge],
    )


def leave_link() -> None:
    """Once the visitor changes the graph, a reload must bring back theirs and not the link's."""
    if st.query_params:
        st.query_params.clear()


def put_in_address(options: Sequence[Option[Any]]) -> None:
    """Make the address a link to these settings, so that a reload keeps them."""
    query = dict(parse_qsl(link_for(None, options)[0]))
    session().notes["followed link"] = query
    st.query_params.from_dict(query)


def link_for(instance: Instance | None, options: Sequence[Option[Any]]) -> tuple[str, str]:
    """The query, or else why there is none."""
    settings = {o.name: o.write(o.value) for o in options if o.value is not None}
    try:
        return link.to_query(
            instance, settings, sample_name(instance.graph) if instance else None
        ), ""
    except InputError as error:
        return "", str(error)
