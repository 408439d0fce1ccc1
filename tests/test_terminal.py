"""The command's proof, progress line and Ctrl+C, on a real terminal where that matters."""

import json
import os
import signal
import subprocess
import sys

import pytest

from propfair.check_certificate import check
from propfair.cli import main
from tests.oracles import ROOT

SHOP = [
    "solve",
    str(ROOT / "sample_graphs/customers-and-products.json"),
    "--alpha=1/5",
    "--beta=1/2",
]


def test_the_proof_is_named_and_saved(tmp_path, capsys):
    assert main([*SHOP, "--certificate", str(tmp_path / "proof.json")]) == 0
    out, err = capsys.readouterr()
    assert "Proof: a certificate" in out.splitlines()[1]
    assert "\r" not in err
    main([*SHOP, "--json"])
    answer = json.loads(capsys.readouterr().out)
    assert answer["proof"] == "certificate"
    proved = check(json.loads((tmp_path / "proof.json").read_bytes()))
    assert proved.startswith(f"A fair matching has {answer['size']} edges, and none has more than")


@pytest.mark.parametrize(
    ("method", "file", "cause"),
    [("peel", "proof.json", "no certificate"), ("exact", "absent/proof.json", "Cannot write")],
)
def test_the_result_survives_a_certificate_that_cannot_be_saved(
    tmp_path, capsys, method, file, cause
):
    assert main([*SHOP, "--method", method, "--json", "--certificate", str(tmp_path / file)]) == 2
    out, err = capsys.readouterr()
    assert json.loads(out)["size"]
    assert cause in err
    assert not (tmp_path / file).exists()


def test_the_graph_is_not_overwritten(tmp_path, capsys):
    (file := tmp_path / "graph.csv").write_text(text := "source,target,color\na,b,red\n")
    assert main(["solve", str(file), "--alpha=0", "--beta=1", "--certificate", str(file)]) == 2
    assert "overwrite" in capsys.readouterr().err
    assert file.read_text() == text


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_progress_on_a_terminal_and_ctrl_c(tmp_path):
    # The addition table of Z_n has no transversal for even n, which branching takes ages to see.
    rows = (f"r{i},c{j},g{(i + j) % 24}\n" for i in range(24) for j in range(24))
    (tmp_path / "table.csv").write_text("source,target,color\n" + "".join(rows))
    screen, terminal = os.openpty()
    words = [
        "solve",
        tmp_path / "table.csv",
        "--alpha=0",
        "--beta=1/20",
        "--json",
        "--time-limit=60",
    ]
    with subprocess.Popen(
        [sys.executable, "-m", "propfair", *words],
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as command:
        os.close(terminal)
        shown = b""
        while b"s  Searching the remaining sizes: " not in shown:
            shown += os.read(screen, 1000)
        command.send_signal(signal.SIGINT)
        answer = json.loads(command.communicate(timeout=60)[0])
    os.close(screen)
    assert b"\n" not in shown[shown.index(b" s  ") :]
    assert command.returncode == 130
    assert (answer["status"], answer["fair"], answer["upper_bound"]) == ("found", True, 24)
    assert answer["explanation"].startswith("The search was stopped")
