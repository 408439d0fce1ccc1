"""Rules for what the answers are worth: which are wishes, and which end of the scale is best."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.answers import Answer, Level, answer_in, explained_in, is_refusal
from propfair.formats.column_names import all_quoted, normalized, quoted
from propfair.formats.edge_table import RANK, SCORE, Role
from propfair.formats.numeric import is_number, to_float
from propfair.formats.tables.plan import grid_items, row_labels
from propfair.formats.tables.propose.draft import Column, Draft, names_of
from propfair.model import InputError
from propfair.model.columns import Best, names_costs
from propfair.model.notes import Kind, Note, Option
from propfair.model.words import listed


def score_column(draft: Draft) -> None:
    """In a list of wishes, one column may say how much each is wished for, or that it is not."""
    if not (draft.plan.is_form and draft.plan.is_plain) or draft.chosen.roles:
        return
    found = [column for column in draft.free if _may_score(draft, column)]
    found.sort(key=lambda column: not column.has_numbers)
    if found and not draft.having(Role.SCORE):
        draft.assign([found.pop(0)], Role.SCORE, "It says how much an item is wished for.")
    # Scores in one column do not make a "conflict" in another a wish.
    refusing = [c for c in found if not c.has_numbers and any(map(is_refusal, c.labels))]
    draft.assign(refusing, Role.ANSWER, "It says whether the item is wished for.")


def _may_score(draft: Draft, column: Column) -> bool:
    """Its heading says so, or it has refusals. "Paid: yes or no" says nothing about the item."""
    person, item = draft.having(Role.PERSON)[0], draft.having(Role.ITEM)[0]
    if names.is_wish_name(column.name) and not names.is_group_name(column.name):
        is_scale = column.answers or (len(column.labels) < 8 and person.distinct < 1)
        return bool(column.labels) and (column.has_numbers or bool(is_scale))
    asks_about_all = len(person.top) == len(person.labels) * len(item.labels) > len(person.labels)
    says_yes_or_no = not column.has_numbers and column.has_ticks
    return column.has_bids or (asks_about_all and says_yes_or_no and len(column.labels) > 1)


def scale(draft: Draft) -> None:
    """Give each answer its score. A refusal has none."""
    plan, chosen, answers = draft.plan, draft.chosen, _answers(draft)
    if not answers:
        return
    if not plan.is_form or (chosen.color == SCORE and SCORE not in draft.columns):
        scores = {label: cells.matrix_score(label) for label in answers}  # Here words are colors.
    elif chosen.scale is not None:
        scores = _stated_scores(list(answers), chosen.scale)
    elif any(answer and answer.number for answer in answers.values()):
        scores = {label: _number(label, is_grid=not plan.is_plain) for label in answers}
        _choose_best_end(draft, scores)
    else:
        scores = _worded_scores(draft, answers)
    draft.plan = replace(draft.plan, scores=_with_gaps(draft, scores) if plan.is_plain else scores)


def _scored_columns(draft: Draft) -> list[Column]:
    is_list = draft.plan.is_plain and draft.plan.is_form
    return draft.having(Role.SCORE if is_list else Role.RATING)


def _answers(draft: Draft) -> dict[str, Answer | None]:
    """What each different cell says. Qualtrics ticks an item by repeating its name."""
    written = chain.from_iterable(column.cells for column in _scored_columns(draft))
    answers = {label: answer_in(label) for label in dict.fromkeys(written) if label}
    items = grid_items(draft.table, draft.plan) if draft.plan.shape == "matrix" else ()
    ticks = (item for item in items if item in answers and not answers[item])
    return answers | dict.fromkeys(ticks, Answer(level=Level.WISHED))


def _with_gaps(draft: Draft, scores: dict[str, str]) -> dict[str, str]:
    """In a list, an empty cell is no wish. But `solve` names a missing number, if it needs it."""
    column = _scored_columns(draft)[0]
    if column.has_numbers and not draft.chosen.allocating:
        return {v: score for v, score in scores.items() if v.lower() not in cells.MISSING_MARKS}
    return scores | {"": ""} if "" in column.cells else scores


def _number(label: str, *, is_grid: bool) -> str:
    """In a grid, 0 and a stray word are no wish. In a list they stay, for `solve` to judge."""
    number, level, _ = answer_in(label) or Answer()
    if level is Level.REFUSED or (is_grid and is_refusal(label)):
        return ""
    return number or ("" if is_grid else label)


def _stated_scores(labels: Sequence[str], stated: str | Sequence[str]) -> dict[str, str]:
    if isinstance(stated, str):  # An answer may hold a comma itself.
        stated = [stated] if stated in labels else stated.split(";" if ";" in stated else ",")
    order, known = [normalized(str(word)) for word in stated], set(map(normalized, labels))
    if missing := [word for word in order if word not in known]:
        raise InputError(
            f"No cell holds {all_quoted(missing, 12)}. The answers are {all_quoted(labels, 12)}."
        )
    score = {word: str(len(order) - at) for at, word in enumerate(order)}
    return {label: score.get(normalized(label), "") for label in labels}


def _worded_scores(draft: Draft, answers: dict[str, Answer | None]) -> dict[str, str]:
    """Scores from 1 up, by the strength of the words. One unknown word is a tick."""
    unknown = [label for label, answer in answers.items() if answer is None]
    level = {v: Level.SLIGHT if a is None else a.level or Level.REFUSED for v, a in answers.items()}
    wishes = sorted(filter(level.get, level), key=lambda label: -level[label])
    steps = sorted({Level.REFUSED, *level.values()})
    if unknown and len(set(map(normalized, wishes))) > 1:
        text = f"Which answers are wishes, from the best down: {all_quoted(answers, 12)}?"
        draft.questions.append(Note(text, Kind.SCALE, answers, _likely_scales(wishes, unknown)))
    elif len(steps) > 2:
        worth = listed([f"{quoted(label)} {steps.index(level[label])}" for label in wishes], 12)
        draft.notes.append(Note(f"The answers count as {worth}.", Kind.SCALE))
    return {label: str(steps.index(each) or "") for label, each in level.items()}


def _likely_scales(wishes: list[str], unknown: list[str]) -> list[Option]:
    """The unknown words last, first, in the order of the alphabet, or as no wishes."""
    known = [label for label in wishes if label not in unknown]
    without = [known] if known else [[word] for word in unknown[:3]]
    orders = dict.fromkeys(map(tuple, (wishes, unknown + known, sorted(wishes), *without)))
    between = ";" if "," in "".join(wishes) else ","
    return [
        Option(f"Count {all_quoted(order, 12)}", {"scale": between.join(order)}) for order in orders
    ]


def _choose_best_end(draft: Draft, scores: dict[str, str]) -> None:
    """Numbers that no words explain leave a doubt, or a question if they could well be ranks."""
    chosen, is_grid = draft.chosen, draft.plan.shape == "matrix"
    if set(scores.values()) <= {"", "1"}:
        return
    columns = _scored_columns(draft)
    heading = names.grid_headings(names_of(columns))[0] if is_grid else columns[0].name
    is_ranking = _are_rankings(draft, columns, scores)
    said = chosen.best or _best_by_labels(scores, heading)
    said = said or _best_by_heading(draft, heading, is_ranking)
    best = said or ("lowest" if is_grid and is_ranking else "highest")
    draft.plan = replace(draft.plan, best=best)
    ends = sorted(("lowest", "highest"), key=lambda end: end != best)
    options = [Option(f"The {end} is best", {"best": end}) for end in ends]
    if said is None and is_ranking and (chosen.allocating or (is_grid and chosen.weight)):
        text = "The numbers could be ranks or points. Which end is best?"
        draft.questions.append(Note(text, Kind.BEST_END, options=options))
    elif is_grid or is_ranking or best == "lowest" or chosen.allocating:
        text = f"The {best} number in {'the grid' if is_grid else quoted(heading)} is best."
        draft.notes.append(Note(text, Kind.BEST_END, options=options[1:], is_open=said is None))


def _best_by_labels(scores: dict[str, str], heading: str) -> Best | None:
    """What the words beside the numbers say, as in "1st" or "1 = most preferred"."""
    answers = [*filter(None, map(answer_in, scores)), *explained_in(heading)]
    if any(answer.is_rank for answer in answers):
        return "lowest"
    labeled = sorted((to_float(n), level) for n, level, _ in answers if n and level is not None)
    if not labeled or labeled[-1][0] == 0:
        return None
    (number, first), (_, last) = labeled[0], labeled[-1]
    starts_well = first > last if first != last else (first >= Level.WISHED) == (number <= 1)
    return "lowest" if starts_well else "highest"


def _best_by_heading(draft: Draft, heading: str, is_ranking: bool) -> Best | None:
    is_grid = draft.plan.shape == "matrix"
    if names.is_rank_name(heading) or draft.chosen.weight == RANK:
        return "lowest"
    if names.is_rating_name(heading):
        return "highest"
    asks_for_choices = names.is_choice_name(heading) if is_grid else names.is_nth_name(heading)
    is_cost = draft.chosen.allocating and names_costs(heading)
    return "lowest" if is_cost or (asks_for_choices and is_ranking) else None


def _are_rankings(draft: Draft, columns: list[Column], scores: dict[str, str]) -> bool:
    """Whether most people number their items 1, 2, 3 and so on, perhaps with ties."""
    owners, given = row_labels(draft.table, draft.plan), defaultdict(list)
    for column in columns:
        for owner, label in zip(owners, column.top, strict=False):
            if is_number(score := scores.get(label, "")):
                given[owner].append(to_float(score))
    rows = (enumerate(sorted(row), 1) for row in given.values())
    rankings = sum(all(1 <= number <= place for place, number in row) for row in rows)
    return rankings > 2 * len(given) / 3
