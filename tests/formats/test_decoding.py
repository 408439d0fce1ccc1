"""Text that is not UTF-8."""

import pytest

from propfair.formats.decoding import decode, decode_with_note

TEXTS = {
    "cp1252": "Zoë,André,café\nJosé,Ångström,€",
    "cp1251": "Москва,Казань,поезд\nСамара,Новосибирск,самолет\nПермь,Москва,автобус",
    "cp932": "東京,大阪,新幹線のぞみ\n京都,名古屋,高速バス\n札幌,東京,ひこうき",
    "gbk": "北京,上海,高速铁路\n广州,深圳,城际列车\n成都,重庆,长途汽车",
    "cp950": "台北,高雄,高速鐵路\n台中,花蓮,長途客運\n新竹,台南,自強號列車",
    "cp949": "서울,부산,고속철도\n대구,인천,시외버스\n광주,대전,무궁화호",
}


@pytest.mark.parametrize("encoding", TEXTS)
def test_code_pages_are_guessed_with_a_note(encoding):
    decoded, note = decode_with_note(TEXTS[encoding].encode(encoding))
    assert decoded == TEXTS[encoding]
    assert "not UTF-8" in note


@pytest.mark.parametrize(
    ("encoding", "lead"), [("cp932", 0x96), ("cp950", 0xB0), ("gbk", 0x96), ("cp949", 0x8C)]
)
def test_a_second_byte_may_be_any_that_the_code_page_allows(encoding, lead):
    pairs = (bytes([lead, second]).decode(encoding, "replace") for second in range(0x40, 0xFF))
    letters = [letter for letter in pairs if "\ufffd" not in letter]
    assert len(letters) > 150
    for letter in letters:
        text = TEXTS[encoding].replace(",", f"{letter},", 1)
        assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize("encoding", ["cp932", "gbk", "cp950", "cp949"])
def test_a_long_label_is_not_cut_within_a_letter(encoding):
    text = TEXTS[encoding]
    text += f"\n{text[0]}A{''.join(filter(str.isalpha, text)) * 2},b,c"
    assert decode(text.encode(encoding)) == text


def test_a_western_name_with_many_accents_is_no_other_alphabet():
    assert decode("Nuë Fädî-Façvâvä,b,c".encode("cp1252")) == "Nuë Fädî-Façvâvä,b,c"


def test_bytes_that_no_code_page_defines_still_open():
    assert decode(b"Andr\x81e,b,red") == "Andr\x81e,b,red"


def test_xml_declares_its_own_encoding():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>'
    assert decode_with_note(text.encode("iso-8859-2")) == (text, None)


def test_a_stray_byte_does_not_garble_the_rest():
    text, note = decode_with_note("Zoë,北京,caf".encode() + b"\xe9")
    assert (text, "stray" in note) == ("Zoë,北京,café", True)
