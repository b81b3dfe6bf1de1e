"""What every layer uses: arrays, names, findings, draws and distributions."""
