import pytest

from propfair.model import InputError
from propfair.model.formula import Formula
from propfair.model.settings import Settings


def test_settings_start_at_one_and_a_truth_value_is_no_number():
    assert Settings.checked(1, 1, -5) == Settings(1, 1, -5)
    for settings in ((0, None, 0), (None, 0, 0), (True, None, 0), (None, None, 1.5)):
        with pytest.raises(InputError, match="whole number"):
            Settings.checked(*settings)


def test_a_formula_names_its_literals():
    assert str(Formula.numbered([(1, -3), (2,)])) == "(x1 ∨ ¬x3) ∧ (x2)"
    assert Formula.numbered([]).names == ()
