"""Write the certificate of each acceptance case that has one: certify_cases.py PROGRAM FOLDER CASES.jsonl..."""

import base64
import json
import shutil
import subprocess
import sys
from pathlib import Path


def main() -> None:
    program, folder = sys.argv[1], Path(sys.argv[2])
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "inputs").mkdir(parents=True)
    for path in map(Path, sys.argv[3:]):
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            case, name = json.loads(line), f"{path.stem}-{number}"
            source = folder / "inputs" / (name + case.get("suffix", ".poly"))
            source.write_bytes(base64.b64decode(case["base64"]) if "base64" in case else case["text"].encode())
            command = [program, source, "-o", folder / f"{name}.json", *case.get("args", [])]
            subprocess.run(command, capture_output=True, check="error" not in case and "or_error" not in case)


if __name__ == "__main__":
    main()
