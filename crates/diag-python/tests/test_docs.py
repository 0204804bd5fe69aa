"""The examples in the docs run, and print what is shown."""

import doctest
import importlib
import pkgutil
import re
import subprocess
import sys

import nbclient
import nbformat
import pytest

import diag_certify as dc


def test_docstrings():
    modules = [dc, *(importlib.import_module(f"diag_certify.{it.name}") for it in pkgutil.iter_modules(dc.__path__))]
    failed, tried = map(sum, zip(*map(doctest.testmod, modules), strict=True))
    assert not failed and tried > 10


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_sessions(page, root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (root / page).read_text(), re.S))
    test = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert not failed and tried > 3


def test_dask_spreads_forms_over_two_processes(root, tmp_path):
    [script] = re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.S)
    check = """
        assert [result.rank for result in results] == [max(a, b) + 1 for a, b in exponents]
        assert all(dc.verify(result.certificate, form=form).verified for result, form in zip(results, forms))
        assert len(set(client.run(__import__("os").getpid).values())) == 2
        assert all(client.run(lambda dask_worker: dask_worker.state.executed_count).values())
        print("checked")
"""
    (tmp_path / "spread.py").write_text(script + check)
    run = subprocess.run([sys.executable, "spread.py"], cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert run.returncode == 0 and run.stdout.endswith("checked\n"), run.stderr


def test_the_notebook_finds_its_mixture(root, tmp_path):
    notebook = nbformat.read(root / "docs/mixture.ipynb", 4)
    notebook.cells.append(nbformat.v4.new_code_cell("assert count == len(shares) and error < 0.1"))
    nbclient.execute(notebook, cwd=tmp_path, timeout=300)
    kinds = {kind for cell in notebook.cells for output in cell.get("outputs", []) for kind in output.get("data", [])}
    assert {"image/png", "text/markdown"} <= kinds
