#!/usr/bin/env bash
# Build the wheel, install it alone outside the checkout, and run the main job there.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
away=$(mktemp -d)
trap 'rm -rf "$away"' EXIT

python -m build --outdir "$away" "$root" >"$away/build.log" 2>&1 || { cat "$away/build.log"; exit 1; }
cp "$root"/examples/abilene.{edges,csv} "$away"
cd "$away"
python -m venv venv
venv/bin/pip install --quiet --disable-pip-version-check ./*.whl

job=(venv/bin/gossip-realize run abilene.edges --agents abilene.csv)
"${job[@]}" --tune --save design.json --plot summary.png --out results.csv
venv/bin/gossip-realize verify design.json --json
venv/bin/python -c "import gossip_realize as gr; gr.widgets.rate_explorer()"

# No extra is installed here, so this must be refused with the remedy.
if "${job[@]}" --mpi 2>refusal.txt || ! grep -F '[mpi]' refusal.txt; then
    echo "Without mpi4py, --mpi did not say what to install." >&2
    exit 1
fi
echo "The wheel works outside the checkout."
