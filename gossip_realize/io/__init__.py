"""Files: networks, tables of agents, results and designs."""
