"""Compiles a `Problem` and a `Strategy` into an engine, drives it, and checks what it finds."""
