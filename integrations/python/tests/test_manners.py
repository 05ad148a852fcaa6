import _thread
import doctest
import pickle
import shutil
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import elench
import pytest

x, y = elench.Ints("x y")


def test_bad_input_has_its_line_and_mark():
    with pytest.raises(elench.Error) as caught:
        elench.prove("fof(a, axiom, p).\nfof(b, axiom, p &).")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.status, error.line, error.column) == ("SyntaxError", 2, 18) and "^" in str(error)
    with pytest.raises(FileNotFoundError):
        elench.prove("missing.p")
    for keyword in [{"engine": "fast"}, {"strategy": "fast=yes"}, {"time_limit": -1}, {"cores": 0}]:
        with pytest.raises(ValueError):
            elench.prove(x == y, **keyword)


@pytest.mark.parametrize("depth", [3000, 300_000])
def test_deep_terms_are_proved_or_refused(depth):
    f, term = elench.Function("f", elench.INDIVIDUAL, elench.INDIVIDUAL), elench.Const("a")
    for _ in range(depth):
        term = f(term)
    goal = pickle.loads(
        pickle.dumps(elench.Or(term == elench.Const("b"), term != elench.Const("b")))
    )
    if depth < 10_000:
        assert elench.prove(goal).proof[-1].formula == "$false"
    else:
        with pytest.raises(elench.Error, match="nest|deep"):
            elench.prove(goal)


def test_an_expression_that_doubles_is_refused_at_once():
    with pytest.raises(elench.Error, match="parts"):
        elench.prove(x ** (2**80) == 1)


def test_other_threads_run_and_can_interrupt_a_search(pigeons):
    problem = elench.Problem(pigeons)
    # A job in the background begins with interrupts ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.1, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        elench.prove(problem, time_limit=None)
    assert elench.prove(x + 1 > x)


def test_threads_share_a_theory():
    theory = elench.Theory(x > 20)
    with ThreadPoolExecutor(8) as pool:
        proved = list(pool.map(lambda bound: bool(theory.prove(x > bound)), range(40)))
    assert proved == [bound <= 20 for bound in range(40)]


def test_problems_and_outcomes_are_pickled(tmp_path):
    (tmp_path / "axioms.p").write_text("fof(a, axiom, p(a)).")
    (tmp_path / "main.p").write_text("include('axioms.p').")
    theory = elench.Theory(tmp_path / "main.p").extended("fof(b, axiom, ~ p(b)).")
    (tmp_path / "main.p").unlink()
    theory = pickle.loads(pickle.dumps(theory))
    for outcome in [theory.prove("a != b"), theory.prove("p(c)")]:
        copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(outcome))))
        for part in ["status", "proof", "model", "checked", "axioms_used", "answers"]:
            assert getattr(copy, part) == getattr(outcome, part)
        assert copy.render("text") == outcome.render("text")
    assert copy.model.evaluate("p(c)") is False


def test_pickles_of_the_first_version_open(here):
    formula, theory, proved, refuted = pickle.loads((here / "version-1.pickle").read_bytes())
    assert theory.prove(formula) and proved.proof[-1].formula == "$false"
    assert refuted.model.evaluate(x) == 7


def test_the_command_is_installed(tmp_path):
    (tmp_path / "true.p").write_text("fof(goal, conjecture, p | ~ p).")
    command = shutil.which("elench", path=sys.exec_prefix + "/bin")
    for words, code, wanted in [
        ([tmp_path / "true.p"], 0, "SZS status Theorem"),
        (["batch", tmp_path], 0, '"status":"Theorem"'),
        ([tmp_path / "missing.p"], 2, "OSError"),
        (["--version"], 0, f"elench {elench.__version__}"),
    ]:
        done = subprocess.run([command, *words], capture_output=True, text=True, check=False)
        assert done.returncode == code and wanted in done.stdout


def test_the_examples_hold(here):
    root = here.parents[2]
    pages = [root / "README.md", root / "docs/python.md", here.parent / "README.md"]
    results = [doctest.testfile(str(page), module_relative=False) for page in pages]
    for result in [*results, doctest.testmod(elench)]:
        assert result.attempted and not result.failed


def test_the_notebook_runs(here):
    import nbclient
    import nbformat

    notebook = nbformat.read(here.parent / "examples/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    pages = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
    assert "<table>" in pages and "⊥" in pages
