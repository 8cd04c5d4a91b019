"""The host command: it builds, boots and formats. The kernel decides every result."""
