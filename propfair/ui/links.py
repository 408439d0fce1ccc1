"""Applying a share link to the session, and making one from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from propfair.formats import link
from propfair.model import InputError, Instance
from propfair.samples import sample, sample_name
from propfair.ui.notices import notice
from propfair.ui.options import Option, number_from
from propfair.ui.session import session


@dataclass
class Arrival:
    """Where a link wants the player. It holds for the first trace shown after it."""

    step: int = 0
    switches: tuple[str, ...] = ()
    trace_id: str | None = None


def follow_link(options: Sequence[Option[Any]]) -> bool:
    """Apply all of a link, once, or none of it. Returns whether it was applied just now."""
    query = st.query_params.to_dict()
    if not query or st.session_state.get("followed link") == query:
        return False
    try:
        link.check_query(query)
        instance = link.instance_in(query, sample)
        values = [
            (option, option.read(query[option.name])) for option in options if option.name in query
        ]
        step = number_from(1)(query.get("step", "1"))
    except InputError as error:
        notice(f"The link could not be opened. {error}", "error")
        return False
    st.session_state["followed link"] = query
    if not (instance or values or "step" in query):
        return False  # only words that are not ours, such as a newsletter's tracking
    for option in options:
        option.set(option.default)
    for option, value in values:
        option.set(value)
    if instance and sample_name(instance.graph):
        session().choose(instance)
    elif instance:
        session().choose_own(instance)
    switches = tuple(filter(None, query.get("show", "").split(",")))
    st.session_state["arrival"] = Arrival(step - 1, switches) if "step" in query else None
    return True


def leave_link() -> None:
    """Once the visitor changes the graph, a reload must bring back theirs and not the link's."""
    if st.query_params:
        st.query_params.clear()


def put_in_address(options: Sequence[Option[Any]]) -> None:
    """Make the address a link to these settings, so that a reload keeps them."""
    query = dict(parse_qsl(link_for(None, options)[0]))
    st.query_params.from_dict(query)
    st.session_state["followed link"] = query


def link_for(instance: Instance | None, options: Sequence[Option[Any]]) -> tuple[str, str]:
    """The query, or else why there is none."""
    settings = {o.name: o.write(o.value) for o in options if o.value is not None}
    try:
        return link.to_query(
            instance, settings, sample_name(instance.graph) if instance else None
        ), ""
    except InputError as error:
        return "", str(error)
