"""The test runner behind tests/run."""
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
