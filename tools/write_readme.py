"""Write README.md from nbs/index.ipynb and the outputs stored in it."""

import re
from pathlib import Path

import nbformat
from nbconvert import MarkdownExporter

ROOT = Path(__file__).resolve().parent.parent
NOTICE = "<!-- Generated from nbs/index.ipynb by `make export`. Edit that notebook. -->\n\n"


def main() -> None:
    notebook = nbformat.read(ROOT / "nbs" / "index.ipynb", as_version=4)
    notebook.metadata["language_info"] = {"name": "python"}
    notebook.cells = [cell for cell in notebook.cells if not cell.source.startswith("#| hide")]
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop("text/html", None)
    text, _ = MarkdownExporter().from_notebook_node(notebook)
    # The notebook's links start from nbs/, and the README's from the top level.
    text = re.sub(r"\]\((?!https?:|#)", "](nbs/", text)
    text = re.sub(r"\n{3,}", "\n\n", re.sub(r" +\n", "\n", text))
    (ROOT / "README.md").write_text(NOTICE + text.strip() + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
