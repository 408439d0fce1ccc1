"""Rules for what the answers are worth: which are wishes, and which end of the scale is best."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from propfair.formats import cells
from propfair.formats import column_names as names
from propfair.formats.answers import Answer, Level, answer_in, explained_in
from propfair.formats.column_names import normalized, quoted
from propfair.formats.edge_table import RANK, SCORE, Role
from propfair.formats.numeric import is_zero, to_float
from propfair.formats.tables.plan import grid_items, row_labels
from propfair.formats.tables.propose.draft import Column, Draft
from propfair.model import InputError
from propfair.model.columns import Best
from propfair.model.notes import Kind, Note, Option
from propfair.model.words import listed


def score_column(draft: Draft) -> None:
    """In a list of wishes, one column may say how much each is wished for, or that it is not."""
    if not (draft.plan.is_form and draft.plan.is_plain) or draft.chosen.roles:
        return
    person, item = draft.having(Role.PERSON)[0], draft.having(Role.ITEM)[0]
    asks_about_all = len(person.top) == len(person.labels) * len(item.labels) > len(person.labels)

    def is_score(column: Column) -> bool:
        is_named = names.is_wish_name(column.name) and not names.is_group_name(column.name)
        if column.has_numbers or column.answers is None:
            is_few = column.has_numbers or len(column.labels) < 8
            return is_named and is_few and (column.has_numbers or person.distinct < 1)
        is_graded = not all(map(cells.is_tick, column.labels))
        has_refusal = any(answer.level is Level.REFUSED for answer in column.answers)
        return bool(column.labels) and (is_named or (has_refusal and (is_graded or asks_about_all)))

    found = sorted(filter(is_score, draft.free), key=lambda column: column.has_numbers)
    if not draft.having(Role.SCORE):
        draft.assign(found[:1], Role.SCORE, "It says how much the item is wished for.")
    else:  # The user's scores do not make a "conflict" in another column a wish.
        worded = [column for column in found if column.answers and not column.has_numbers]
        draft.assign(worded[:1], Role.ANSWER, "It says whether the item is wished for.")


def scale(draft: Draft) -> None:
    """Give each answer its score. A refusal has none."""
    plan, chosen = draft.plan, draft.chosen
    is_grid = plan.shape == "matrix"
    columns = draft.having(Role.RATING) or (draft.having(Role.SCORE) if plan.is_plain else [])
    labels = list(
        dict.fromkeys(label for column in columns for label in dict.fromkeys(column.cells) if label)
    )
    if not (plan.is_form and labels) or (is_grid and chosen.color == SCORE):
        scores = {label: cells.matrix_score(label) for label in labels if is_grid}
        draft.plan = replace(plan, scores=scores)
        return
    answers = {label: answer_in(label) for label in labels}
    if is_grid:  # Qualtrics ticks an item by repeating its name.
        ticks = (
            item
            for item, c in zip(grid_items(draft.table, plan), columns, strict=True)
            if c.labels == {item}
        )
        answers |= {item: Answer(level=Level.WISHED) for item in ticks if not answers[item]}
    if chosen.scale is not None:
        draft.plan = replace(plan, scores=_stated_scores(labels, chosen.scale))
    elif any(answer and answer.number for answer in answers.values()):
        scores = {
            label: _number(label, answer, is_grid=is_grid) for label, answer in answers.items()
        }
        draft.plan = replace(plan, scores=scores)
        _choose_best_end(draft, columns, list(filter(None, answers.values())))
    else:
        draft.plan = replace(plan, scores=_worded_scores(draft, answers))
    if draft.plan.best == "highest":
        _state_worth(draft, draft.plan.scores)


def _state_worth(draft: Draft, scores: Mapping[str, str]) -> None:
    worded = sorted(
        (label for label in scores if scores[label] not in ("", label)), key=scores.__getitem__
    )
    if len({scores[label] for label in worded}) > 1 and not any(map(cells.has_digit, worded)):
        worth = listed([f"{quoted(label)} {scores[label]}" for label in reversed(worded)], 12)
        draft.notes.append(Note(f"The answers count as {worth}.", Kind.SCALE))


def _number(label: str, answer: Answer | None, *, is_grid: bool) -> str:
    """In a grid, 0 and a stray word are no wish. In a list they stay, for `solve` to judge."""
    if answer and answer.level is Level.REFUSED:
        return ""
    number = answer.number if answer else None
    return (number if number and not is_zero(number) else "") if is_grid else number or label


def _stated_scores(labels: Sequence[str], stated: str | Sequence[str]) -> dict[str, str]:
    if isinstance(stated, str):  # An answer may hold a comma itself.
        stated = stated.split(";" if ";" in stated else ",") if stated not in labels else [stated]
    order, known = [normalized(str(word)) for word in stated], set(map(normalized, labels))
    if missing := [quoted(word) for word in order if word not in known]:
        present = listed(list(map(quoted, labels)), 12)
        raise InputError(f"No cell holds the answer {missing[0]}. The answers are {present}.")
    score = {word: str(len(order) - at) for at, word in enumerate(order)}
    return {label: score.get(normalized(label), "") for label in labels}


def _worded_scores(draft: Draft, answers: dict[str, Answer | None]) -> dict[str, str]:
    """Scores from 1 up, by the strength of the words. Words that we do not know are asked about."""
    level = {label: answer.level if answer else None for label, answer in answers.items()}
    unknown = [label for label in level if level[label] is None]
    known = sorted(
        (label for label in level if level[label]), key=lambda label: -(level[label] or 0)
    )
    if unknown and len({normalized(label) for label in (*known, *unknown)}) > 1:
        orders = [known + unknown, unknown + known, *([known] if known else ([w] for w in unknown))]
        between = ";" if any("," in label for label in level) else ","
        options = [
            Option(f"Count {listed(list(map(quoted, order)), 8)}", {"scale": between.join(order)})
            for order in map(list, dict.fromkeys(map(tuple, orders[:6])))
        ]
        text = (
            f"Which answers are wishes, from the best down: {listed(list(map(quoted, level)), 12)}?"
        )
        draft.questions.append(Note(text, Kind.SCALE, list(level), options))
    strength = {label: Level.SLIGHT if each is None else each for label, each in level.items()}
    steps = sorted(set(strength.values()) - {Level.REFUSED})
    return {label: str(steps.index(each) + 1) if each else "" for label, each in strength.items()}


def _choose_best_end(draft: Draft, columns: list[Column], answers: list[Answer]) -> None:
    """The user, the answers' own words or the heading decide. Numbers alone leave a doubt."""
    chosen, is_grid = draft.chosen, draft.plan.shape == "matrix"
    heading = names.grid_headings([c.name for c in columns])[0] if is_grid else columns[0].name
    numbers = {
        to_float(score)
        for score in draft.plan.scores.values()
        if cells.is_score(score) or score == "1"
    }
    if len(numbers) < 2 and not names.is_rank_name(heading):
        return
    is_ranking = _are_rankings(draft, columns)
    best = chosen.best or _best_by_labels([*answers, *explained_in(heading)], numbers)
    says_rank = names.is_rank_name(heading) or (is_grid and chosen.weight == RANK)
    says_choice = names.is_choice_name(heading) if is_grid else names.is_nth_name(heading)
    if best is None and (
        any(answer.is_rank for answer in answers) or says_rank or (says_choice and is_ranking)
    ):
        best = (
            "highest" if is_grid and names.is_rating_name(heading) and not says_rank else "lowest"
        )
    is_open = best is None and (is_ranking or (is_grid and not names.is_rating_name(heading)))
    is_open = is_open and (is_grid or not names.is_rating_name(heading))
    could_be_either = is_open and is_ranking and is_grid and not names.is_rating_name(heading)
    best = best or ("lowest" if could_be_either else "highest")
    draft.plan = replace(draft.plan, best=best)
    other: Best = "highest" if best == "lowest" else "lowest"
    options = [Option(f"The {end} is best", {"best": end}) for end in (best, other)]
    if could_be_either and (chosen.weight is not None or chosen.allocating):
        text = "The numbers could be ranks or points. Which end is best?"
        draft.questions.append(Note(text, Kind.BEST_END, options=options))
    elif is_grid or is_open or best == "lowest":
        text = f"The {best} number {'in the grid' if is_grid else f'in {quoted(heading)}'} is best."
        draft.notes.append(Note(text, Kind.BEST_END, options=options[1:], is_open=is_open))


def _best_by_labels(answers: Iterable[Answer], numbers: set[float]) -> Best | None:
    """The end that the words beside the numbers call best, as in "1 = most preferred"."""
    labeled = sorted(
        (to_float(a.number), a.level) for a in answers if a.number and a.level is not None
    )
    if not labeled:
        return None
    (number, low), (_, high) = labeled[0], labeled[-1]
    if low != high:
        return "lowest" if low > high else "highest"
    if number == 0 or not numbers:
        return None
    return "lowest" if (low >= Level.WISHED) == (number <= min(numbers)) else "highest"


def _are_rankings(draft: Draft, columns: list[Column]) -> bool:
    """Whether most people number their items 1, 2, 3 and so on, as in a ranking."""
    given, scores = defaultdict(list), draft.plan.scores
    owners = row_labels(draft.table, draft.plan) if len(columns) == 1 else range(cells.SAMPLE_ROWS)
    for column in columns:
        for owner, label in zip(owners, column.top, strict=False):
            if score := scores.get(label):
                given[owner].append(score.removesuffix(".0"))
    rankings = sum(set(row) == set(map(str, range(1, len(row) + 1))) for row in given.values())
    return rankings > len(given) / 2
