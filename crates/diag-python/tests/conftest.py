import json
import subprocess
import sysconfig
from pathlib import Path

import pytest


@pytest.fixture
def root():
    return Path(__file__).parents[3]


@pytest.fixture
def scripts():
    return Path(sysconfig.get_path("scripts"))


@pytest.fixture
def command(scripts):
    """Runs an installed command with --json."""

    def run(program, *words):
        return json.loads(subprocess.run([scripts / program, *words, "--json"], check=True, capture_output=True).stdout)

    return run
