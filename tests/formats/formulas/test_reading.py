import random
import re

import pytest

from propfair.algorithms.hardness import Formula, convert
from propfair.formats.formulas import read_formula
from propfair.model import InputError
from tests.algorithms.hardness.formulas import assignments, messy_formula, satisfies
from tests.formats.helpers import gzipped

CLAUSES = ((1, -2), (2, 3), (-3,))


@pytest.mark.parametrize(
    "text",
    [
        "(x1 | ~x2) & (x2 | x3) & ~x3",
        "(a ∨ ¬b) ∧ (b ∨ c) ∧ (¬c)",
        "(rain OR NOT sun) AND (sun or wind) and not wind",
        "((p || !q) && (q || c)) && !(c)",
        "c | -p\r\n\r\np | cnf  # why not\r\n-cnf\r\n",
        "(a |\n ~b) &\n(b | c)\n& ~~~c",
        "(a + ~b)(b + c)(~c)",
        "[a \\/ ~b] /\\ [b \\/ c] /\\ ~c;",
        r"(x_{1} \lor \neg x_{2}) \land (x_{2} \vee x_{3}) \wedge \lnot x_{3}",
        "(x₁ ∨ x̄₂) ∧ (x2 ∨ x₃) ∧ x̄3",
        "{{a, ~b}, {b, c}, {~c}}",
        "a | ~b, b | c, ~c",
        "a, ~b\nb, c\n~c",
        "p -q\nq r\n-r",
        "(a v ~b) ^ (b v c) ^ ~c",
        "(u | ~v) & (v | w) & ~w",
        "(1 -2)(2 3)(-3)",
        "[[1, -2], [2, 3], [-3]]",
        "（北京｜～हिंदी）＆（हिंदी｜🌧）＆！🌧",
        "(is-wet | ~x[1]) & (x[1] | order) & -order",
        "p cnf 3 3\n1 -2 0\n2 3 0\n-3 0\n",
        "c 0 a comment\n\n P  CNF\t3 3 \n1\n-2 0 +2 3\nc-- more\n 0 −3 0 c last\n%\n0\n",
        "c no header\n1 -2 0 2 3 0 -3 0",
        "1 -2\n2 3\n-3",
    ],
)
@pytest.mark.parametrize("encoding", [None, "utf-8-sig", "utf-16"])
def test_one_formula_however_it_is_written(text, encoding):
    formula = read_formula(text.encode(encoding) if encoding else text)
    assert (formula.clauses, len(formula.names)) == (CLAUSES, 3)


def test_numbering():
    assert read_formula("x10 | x2 | x1").names == ("x1", "x2", "x10")
    assert read_formula("b | a | B").names == ("b", "a", "B")
    assert read_formula("(3 | -1)").clauses == ((3, -1),)
    assert len(read_formula("p cnf 9 1\n1 0").names) == 9


def test_empty_formulas_and_clauses():
    assert read_formula("p cnf 0 0") == Formula((), ())
    assert read_formula("p cnf 0 1\n0").clauses == ((),)
    assert read_formula("p cnf 1 2\n1 0\n0").clauses == ((1,), ())
    assert read_formula("a & ()").clauses == ((1,), ())


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("p cnf 2 3\n1 -2 0 2 3 0 -3 0", "declares 2 variables"),
        ("p cnf 3 99999999999\n1 -2 0 2 3 0 -3 0", "cut short"),
        ("p cnf 3 1\n1 -2 0 2 3 0 -3 0", "file has 3"),
        ("p cnf 3 3\n1 -2 0 2 3 0 -3", "does not end with 0"),
        ("p cnf 3 3\n1 -2 0 2 3 0 -3 0\n0", "last 0 was ignored"),
        ("p cnf 3 3\n1 -2 0 2 3 0 -3 0\n%\n1 0", "after the line"),
        ("(a | -b) & (b | A) & -A", "only in case"),
        ("a -b\nb c\n-c", "Spaces"),
        ("(a v -b) & (b v c) & -c", "letter v"),
    ],
)
def test_what_was_assumed_is_noted(text, note):
    formula = read_formula(text)
    assert formula.clauses == CLAUSES
    assert [note in said for said in formula.notes] == [True]


@pytest.mark.parametrize(
    ("marked", "cause"),
    [
        ("a | b ▶& c", "Not CNF"),
        ("x\n(a ▶& b) | c", "Not CNF"),
        ("a & ▶~(b | c)", "only a variable may be negated"),
        ("a ▶-> b", "Rewrite"),
        ("(a ▶; b)", "inside brackets"),
        ("a ▶xor b", "Rewrite"),
        ("a | ▶true", "constant"),
        ("(a▶' + b)", "negation"),
        ("a & ▶(b | c", "never closed"),
        ("a▶) & b", "closes nothing"),
        ("(a | b▶]", "Expected"),
        ("(a | ▶) & b", "missing before"),
        ("a ▶|", "missing after"),
        ("(a | b ▶c)", "is missing"),
        ("a ▶b & c", "is missing"),
        ("a | ▶$b", "no meaning"),
        ("a▶∩b", "no meaning"),
        ("p cnf 2 1\n\n1 ▶x2 0", "whole number"),
        ("p cnf 2 1\n1 ▶2.0 0", "whole number"),
        ("▶p cnf 2\n1 0", "header must read"),
        ("▶p wcnf 2 1\n1 1 0", "header must read"),
        ("p cnf 1 1\n1 0\n▶p cnf 1 1", "once"),
        ("p cnf ▶99999999999 1\n1 0", "limit"),
        ("p cnf 1 1\n▶-99999999999 0", "numbered up to"),
    ],
)
def test_errors_point_at_the_place(marked, cause):
    lines = marked.partition("▶")[0].split("\n")
    with pytest.raises(InputError, match=cause) as error:
        read_formula(marked.replace("▶", ""))
    assert str(error.value).startswith(f"Line {len(lines)}, column {len(lines[-1]) + 1}:")
    assert str(error.value).endswith(re.search(".*▶.*", marked)[0])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (" \n# nothing", "no formula"),
        (gzipped(b"p cnf 0 0"), "compressed"),
        (bytes(range(256)), "binary"),
        ("a|" * 300_000, "characters"),
        ("1" * 5000 + " 0", "numbered up to"),
        (f"({'1' * 5000})", "numbered up to"),
        ("1 0 " * 250_001, "500,000 numbers"),
    ],
    ids=range(7),
)
def test_refusals(data, cause):
    with pytest.raises(InputError, match=cause):
        read_formula(data)


def test_deep_brackets_need_no_recursion():
    assert read_formula("~(" * 5001 + "a" + ")" * 5001).clauses == ((-1,),)


def test_what_is_printed_reads_back():
    for seed in range(100):
        formula = convert(messy_formula(seed)).formula
        if formula.clauses:
            assert str(read_formula(str(formula))) == str(formula)


def test_whatever_is_accepted_means_what_it_means_in_python():
    rng = random.Random(0)

    def expression(depth):
        if not depth or rng.random() < 0.2:
            return rng.choice("abc")
        form = rng.choice(["{} or {}", "{} and {}", "({} or {})", "({} and {})", "not {}", "({})"])
        return form.format(expression(depth - 1), expression(depth - 1))

    accepted = 0
    for text in (expression(3) for _ in range(1500)):
        try:
            formula = read_formula(text)
        except InputError:
            continue
        accepted += 1
        for assignment in assignments(formula):
            values = {formula.names[abs(literal) - 1]: literal > 0 for literal in assignment}
            assert eval(text, values) == satisfies(assignment, formula), text
    assert 500 < accepted < 1400


def test_fuzzing_gives_a_formula_or_an_input_error():
    rng = random.Random(0)
    pieces = [*"()[]{}|&~-,;%#cpvx012 \n\t\0\x85²٣\u0304\ud800", "p cnf 2 2\n", " 0\n", "or", "é"]
    accepted = 0
    for _ in range(10_000):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        try:
            formula = read_formula(text if rng.random() < 0.9 else rng.randbytes(len(text)))
        except InputError:
            continue
        accepted += 1
        assert len(set(formula.names)) == len(formula.names)
        assert all(0 < abs(x) <= len(formula.names) for clause in formula.clauses for x in clause)
    assert accepted > 500


@pytest.mark.parametrize(
    "text",
    [
        "This is not a formula",
        "Dear Ann, thank you\nsee you soon",
        "well - that was it",
        "a,b,red\nb,c,blue",
        "a;b;red\nb;c;blue",
        "a\tb\tred",
        "a,b,-1\nb,c,2",
        "from|to|group\na|b|red",
        "Ann\nBob\nCy",
        "1,2,1\n2,3,1",
        "1 2 1\n2 3 0\n3 4 1",
        "1 2\n2 3",
        "p edge 2 1\ne 1 2",
    ],
)
def test_prose_and_tables_are_not_formulas(text):
    with pytest.raises(InputError, match="not a formula"):
        read_formula(text)


@pytest.mark.parametrize("text", ["a", "a or b\nb or c", "(a b)(b c)", "1 2 0\n2 3 0", "a, not b"])
def test_formulas_need_no_minus_sign(text):
    assert read_formula(text).clauses
