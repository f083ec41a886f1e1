# nbs/_quarto.yml links to this file, so paths are relative to nbs/.
project:
  type: website
  output-dir: _docs

format:
  html:
    theme: litera
    css: styles.css
    toc: true
    toc-depth: 3
    code-copy: true
    # A heading "Exports" becomes a global name, and KaTeX would then think it runs in Node.
    include-in-header:
      text: <script>var exports, module, define;</script>

website:
  title: gossip_realize
  page-navigation: true
  navbar:
    search: true
    left:
      - text: Tutorial
        href: tutorial/gossip.ipynb
      - text: Manual
        href: manual/functions.ipynb
      - text: Library reference
        href: library/realization.ipynb
  sidebar:
    style: floating
    collapse-level: 2
    contents:
      - text: Overview
        href: index.ipynb
      - section: Tutorial
        contents:
          - tutorial/gossip.ipynb
          - tutorial/two_agents.ipynb
          - tutorial/clusters.ipynb
          - tutorial/algorithm.ipynb
          - tutorial/holonomy.ipynb
          - tutorial/permutations.ipynb
          - tutorial/speed.ipynb
          - tutorial/sensors.ipynb
          - tutorial/learning.ipynb
      - section: Manual
        contents:
          - manual/functions.ipynb
          - manual/paper.ipynb
          - manual/command_line.ipynb
          - manual/files.ipynb
          - manual/designs.ipynb
          - manual/convergence.ipynb
          - manual/mpi.ipynb
          - manual/limits.ipynb
          - manual/benchmarks.ipynb
          - manual/development.ipynb
      - section: Library reference
        contents:
          - section: Problem
            contents:
              - library/problem.ipynb
              - library/admissibility.ipynb
              - library/network.ipynb
              - library/entries.ipynb
              - library/states.ipynb
              - library/rationals.ipynb
              - library/errors.ipynb
              - library/display.ipynb
              - library/progress.ipynb
          - section: Construction
            contents:
              - library/rate_matrix.ipynb
              - library/permutation.ipynb
              - library/schedule.ipynb
              - library/realization.ipynb
              - library/design.ipynb
              - library/matrices.ipynb
              - library/oracle.ipynb
          - section: Questions
            contents:
              - library/audit.ipynb
              - library/certificate.ipynb
              - library/holonomy.ipynb
              - library/balance.ipynb
              - library/limit.ipynb
              - library/simulation.ipynb
              - library/kernels.ipynb
              - library/convergence.ipynb
              - library/counting.ipynb
              - library/blocks.ipynb
              - library/probes.ipynb
              - library/slow_modes.ipynb
              - library/tuning.ipynb
              - library/annealing.ipynb
              - library/descent.ipynb
              - library/recolouring.ipynb
              - library/lanes.ipynb
              - library/random_gossip.ipynb
              - library/mixing.ipynb
          - section: Files
            contents:
              - library/io/graphs.ipynb
              - library/io/tables.ipynb
              - library/io/designs.ipynb
              - library/io/design_format.ipynb
              - library/io/exports.ipynb
              - library/io/results.ipynb
              - library/io/networks.ipynb
              - library/io/edge_lists.ipynb
              - library/io/markup.ipynb
              - library/io/matrices.ipynb
              - library/io/arrays.ipynb
              - library/io/sheets.ipynb
              - library/io/text.ipynb
              - library/io/numbers.ipynb
              - library/io/containers.ipynb
              - library/io/files.ipynb
              - library/io/round_trips.ipynb
          - section: Faces
            contents:
              - library/cli.ipynb
              - library/commands.ipynb
              - section: Pictures
                contents:
                  - library/plot.ipynb
                  - library/pictures/agents.ipynb
                  - library/pictures/derived.ipynb
                  - library/pictures/blocks.ipynb
                  - library/pictures/curves.ipynb
                  - library/pictures/orbits.ipynb
                  - library/pictures/films.ipynb
                  - library/pictures/layout.ipynb
                  - library/pictures/style.ipynb
              - section: Widgets
                contents:
                  - library/widgets.ipynb
                  - library/controls/rates.ipynb
                  - library/controls/designing.ipynb
                  - library/controls/drafts.ipynb
                  - library/controls/playing.ipynb
                  - library/controls/laps.ipynb
                  - library/controls/panel.ipynb
              - section: Processes
                contents:
                  - library/mpi.ipynb
                  - library/placement.ipynb
                  - library/rank_plan.ipynb
                  - library/channel.ipynb
                  - library/launcher.ipynb
