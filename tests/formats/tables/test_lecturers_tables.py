"""Rosters, form exports and grids, with the extra rows and columns that people give them.

A slash ends a row, and an edge is written as its two ends and its group.
"""

import pytest

from propfair.formats import propose, read_graph, read_table
from tests.formats.helpers import (
    edges_of,
    notes_of,
    offered,
    opened,
    refusal,
    undirected,
    zipped,
)

GRID = "Ann p all/Ann r all/Bo q all/Cy p all/Cy q all"
LONG = "Ann p x/Ann q x/Bo q y/Bo r y/Cy r x"
PAIRS = "Ann p x/Bo q y/Cy p x"
# The table, its edges, and a word of its notes.
READ = [
    ("Student,Year,Project/Ann,x,p/,,q/Bo,y,q/,,r/Cy,x,r", LONG, "Filled 4"),
    ("Student,Project,Group/Ann,p,x/,q,x/Bo,q,y/,r,y/Cy,r,x", LONG, "--shape edges"),
    ("Group,Student,Project/x,Ann,p/,,q/,Cy,r/y,Bo,q/,,r", LONG, "Filled 5"),
    ("Group,Name,Wish 1,Wish 2/x,Ann,p,q/,Cy,r,-/y,Bo,q,r/,Di,,", LONG, "Filled 2"),
    (
        "Name,Group,Wish 1,Wish 2/Ann,x,p,q/,y,r,p/Bo,y,q,r/,x,p,r/Cy,x,r,",
        LONG,
        "no name in “row 2” and “row 4”",
    ),
    ("Student,Project,Group/Ann,p,x/,r,x/Bo,q,y/Cy,p,x", PAIRS, "no name in “row 2”"),
    ("from,to,group/Ann,p,x/,r,x/Bo,q,y/,r,y/Cy,p,x", PAIRS, "Skipped 2"),
    ("Worker,p,q,r/,(h),(kg),(m)/Ann,3,0,2/Bo,0,4,0/Cy,2,2,0", GRID, "line 2"),
    ("Plan/Worker,p,q,r/name,h,h,min/Ann,3,0,2/Bo,0,4,0/Cy,2,2,0", GRID, "line 3"),
    ("Name,pp,qq/Seats,2,3/Ann,x,/Bo,,x/Cy,x,", "Ann pp all/Bo qq all/Cy pp all", "“Seats”"),
    ("Student,p,q,r/Ann,1,0,1/Bo,0,1,0/Cy,1,1,0/Count,2,2,1", GRID, "“Count”"),
    ("p,q,r,/1,0,1,Ann/0,1,0,Bo/1,1,0,Cy", GRID, "each row"),
    ("No,,p,q,r/1,Ann,5,0,1/2,Bo,0,3,0/3,Cy,1,2,0", GRID, "each row"),
    ("Group,,Ann,Bo,Cy/x,Ann,0,1,1/x,Bo,1,0,0/x,Cy,1,0,0", "Ann Bo x/Ann Cy x", "each row"),
    ("Name,pp,qq,rr/Ann,80%,0%,20%/Bo,5%,55%,", "Ann pp all/Ann rr all/Bo pp all/Bo qq all", ""),
    (
        "Reviewer,Area,Paper1,Paper2,Paper3/Ann,x,5,3,0/Bo,y,0,4,0/Cy,x,,,5",
        "Ann Paper1 x/Ann Paper2 x/Bo Paper2 y/Cy Paper3 x",
        "",
    ),
    ("Name,Phone,Job,Group/Ann,+44 7700 901,p,x/Bo,+44 7700 902,q,y/Cy,+1 555 0100,p,x", PAIRS, ""),
    ("Matric,Name,Tutor,Group/A0123,Ann,p,x/A0124,Bo,q,y/A0177,Cy,p,x", PAIRS, ""),
    ("Name,Student ID,Project/Ann,2021,p/Bo,2022,q", "Ann p all/Bo q all", ""),
    ("Student,Locker,Year,Gender/Ann,1001,1,f/Bo,1002,2,m", "Ann 1001 f/Bo 1002 m", ""),
    ("Project,Year,Student/p,x,Ann/q,x,Ann/q,y,Bo/r,y,Bo/r,x,Cy", LONG, ""),
    ("Year,Student,Project/x,Ann,p/y,Bo,q/x,Cy,r", "Ann p x/Bo q y/Cy r x", ""),
    (
        "Course code,Course title,TA,Level/c1,Art,p,x/c1,Art,q,y/c2,Law,p,x/c2,Law,r,y",
        "c1 p x/c1 q y/c2 p x/c2 r y",
        "",
    ),
    (
        "Mentor,Email,Mentee,Email 2,Group/Ann,a@x.org,p,p@x.org,x/Bo,b@x.org,q,q@x.org,y"
        "/Cy,c@x.org,p,p@x.org,x",
        PAIRS,
        "",
    ),
    ("student,project,rank,year/Ann,p,1,x/Ann,q,2,x/Bo,q,1,y/Bo,r,2,y/Cy,r,1,x", LONG, ""),
    ("student,project,rank/Ann,p,1/Ann,q,2/Bo,q,1", "Ann p 1/Ann q 2/Bo q 1", "--color all"),
    ("Name,Wish 1,Wish 2/Ann,q,/Bo,q,/Cy,p,q/Ann,p,r", GRID, "“Ann” answered more than once"),
]


def text(rows):
    return rows.replace("/", "\n")


@pytest.mark.parametrize(("rows", "edges", "noted"), READ, ids=[case[0][:40] for case in READ])
@pytest.mark.parametrize("separator", ",;\t")
def test_it_reads_right_and_says_what_it_did(rows, edges, noted, separator):
    graph = opened(text(rows).replace(",", separator))
    assert edges_of(graph) == undirected(edge.split() for edge in edges.split("/"))
    assert noted in notes_of(graph)


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        ("Knight,Steed,Realm/Ann,Bolt,north/Bo,Dash,south", "Is the first row a header"),
        ("Oppilas,Aihe,Luokka/Ann,Kiln,7A/Bo,Loom,7B", "Is the first row a header"),
        ("Kiln,Loom,Mill/Ann,Bo,Cy/Di,Ann,Ed/Flo,Gus,/Hal,,", "lists of names"),
        ("Name,Job 1,Job 2,Job 3/a,12,7,3/b,7,15,12/c,3,12,9/d,9,7,15", "--shape choices"),
    ],
)
def test_it_is_not_guessed(rows, named):
    assert named in refusal(text(rows))


def test_numbered_columns_of_scores_are_neither_an_end_nor_choices():
    after = "Paper1,Paper2,Paper3,Area,Reader/5,3,0,s,Ann/0,4,0,t,Bo/1,,0,s,Cy"
    right = "Ann Paper1 s/Ann Paper2 s/Bo Paper2 t/Cy Paper1 s"
    assert edges_of(opened(text(after), shape="matrix")) == undirected(
        map(str.split, right.split("/"))
    )
    assert opened(text(after)) == opened(text(after), shape="matrix")
    marks = "Student,Project,Group,Mark 1,Mark 2,Mark 3/Ann,p,x,5,3,1/Bo,q,y,2,4,6/Cy,p,x,7,8,9"
    assert edges_of(opened(text(marks))) == undirected(map(str.split, PAIRS.split("/")))


def test_contact_data_is_not_offered_as_a_partner():
    rows = (
        "Name,Email,Phone,Team,Wish/Ann,a@x.org,555-1,x,p/Bo,b@x.org,555-2,y,q/Cy,c@x.org,555-3,x,r"
    )
    assert edges_of(opened(text(rows), color="Team")) == undirected(
        [["Ann", "p", "x"], ["Bo", "q", "y"], ["Cy", "r", "x"]]
    )
    assert {"Email", "Phone"}.isdisjoint(
        each.get("target") for each in offered(propose(read_table(text(rows).encode())))
    )


def test_gaps_stay_empty_on_request_and_in_records():
    rows = text(READ[1][0])
    assert len(opened(rows, shape="edges").edges) == 3
    header, *body = (line.split(",") for line in rows.splitlines())
    assert len(read_graph([dict(zip(header, row, strict=True)) for row in body]).edges) == 3


def test_mirrored_cells_get_a_note_only_if_they_differ():
    assert "Merged" not in notes_of(opened(text(",a,b,c/a,0,2,0/b,2,0,1/c,0,1,0")))
    assert "Merged" in notes_of(opened(text(",a,b,c/a,0,2,0/b,5,0,1/c,0,1,0")))


def test_a_binary_workbook_is_refused_by_name():
    assert ".xlsb" in refusal(zipped({"xl/workbook.bin": b"", "[Content_Types].xml": b""}))


def test_a_column_still_names_the_rows_if_a_few_answered_twice():
    graph = opened(text("Nafn,Wish 1,Wish 2/Ann,p,q/Bo,q,r/Cy,r,p/Di,p,r/Ann,p,q"))
    assert {u for u, _, _ in edges_of(graph)} == {"Ann", "Bo", "Cy", "Di"}
    assert len(graph.edges) == 8
