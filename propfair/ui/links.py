"""Applying a share link to the session, and making one from it."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from propfair.formats import link
from propfair.lessons.path import STOPS, Stop
from propfair.model import Bounds, InputError, Instance
from propfair.model.words import shorten
from propfair.samples import sample, sample_name
from propfair.ui.notices import notice
from propfair.ui.options import Option, number_from, one_of
from propfair.ui.session import session
from propfair.view.payloads import Progress


@dataclass
class Arrival:
    """Where a link wants the player. It holds for the first trace shown after it."""

    progress: Progress | None = None
    trace_id: str | None = None
    id: str = ""

    def expect(self, progress: Progress | None) -> None:
        """A link has just been followed."""
        self.progress, self.trace_id, self.id = progress, None, secrets.token_hex(4)


def follow_link(options: Sequence[Option[Any]]) -> bool:
    """Apply all of a link, once, or none of it. Returns whether it was applied just now."""
    address, visit = st.query_params.to_dict(), session()
    if visit.stop and "stop" not in address:
        visit.enter(None)
    if not address:
        visit.followed_link = None  # Forward may lead to the same link again.
    if not address or visit.followed_link == address:
        return False
    try:
        link.check_query(address)
        stop = _stop_in(address)
        query = dict(parse_qsl(stop.query)) | address if stop else address
        instance = link.instance_in(query, sample)
        usual = visit.instance.bounds
        bounds = None if instance else link.bounds_in(query, usual)
        values = {o.key: o.read(query[o.name]) if o.name in query else o.default for o in options}
        progress = _progress_in(address if "step" in address or "at" in address else query)
    except InputError as error:
        notice(f"The link could not be opened. {error}", "error")
        return False
    visit.followed_link = address
    if bounds:
        visit.revise(visit.instance.with_bounds(bounds))
    if not (stop or instance or progress or any(option.name in query for option in options)):
        return False  # It has no words of ours but bounds. Others may be a newsletter's tracking.
    visit.enter(stop)
    if instance and not sample_name(instance.graph):
        visit.choose_own(instance)
    elif stop:
        visit.stop_instance = instance
    elif instance:
        visit.choose(instance)
    visit.settings.update(values)
    visit.fixed.update(values)
    visit.state(Arrival).expect(progress)
    return True


def _stop_in(query: Mapping[str, str]) -> Stop | None:
    if "stop" not in query:
        return None
    here = [name for name, stop in STOPS.items() if stop.page == session().page]
    if query["stop"] not in here:
        raise InputError(f"This page has no stop called “{shorten(query['stop'])}”.")
    return STOPS[query["stop"]]


def _progress_in(query: Mapping[str, str]) -> Progress | None:
    if not {"step", "at", "show", "predict", "edges", "stop"} & set(query):
        return None
    return Progress(
        step=number_from(1)(query.get("step", "1")),
        at=query.get("at", "" if "step" in query else "question"),
        switches=[name for name in query.get("show", "").split(",") if name],
        predict=one_of("0", "1")(query.get("predict", "0")) == "1",
        edges=[number_from(0)(edge) for edge in query.get("edges", "").split(".") if edge],
    )


def leave_link(bounds: Bounds | None = None) -> None:
    """Once the visitor changes the graph, a reload must bring back theirs and not the link's.

    The browser does not store a page's example, so its `bounds` are kept in the address.
    """
    query = _stop_field() | (
        {"alpha": str(bounds.alpha), "beta": str(bounds.beta)} if bounds else {}
    )
    session().followed_link = query
    if st.query_params.to_dict() != query:
        st.query_params.from_dict(query)


def _stop_field() -> dict[str, str]:
    stop = session().stop
    return {"stop": stop.name} if stop else {}


def put_in_address(options: Sequence[Option[Any]]) -> None:
    """Make the address a link to these settings, so that a reload keeps them."""
    query = dict(parse_qsl(link_for(None, options)[0]))
    session().followed_link = query
    st.query_params.from_dict(query)


def link_for(instance: Instance | None, options: Sequence[Option[Any]]) -> tuple[str, str]:
    """The query, or else why there is none."""
    settings = _stop_field() | {o.name: o.write(o.value) for o in options if o.value is not None}
    try:
        return link.to_query(
            instance, settings, sample_name(instance.graph) if instance else None
        ), ""
    except InputError as error:
        return "", str(error)
